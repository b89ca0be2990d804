#include "analysis/results/header.hpp"

#include <algorithm>
#include <cmath>
#include <sstream>

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <hdf5_hl.h>

#include "analysis/results/axes.hpp"
#include "analysis/results/migration.hpp"
#include "analysis/results/site_sets.hpp"

namespace chromasim {
namespace {

constexpr auto text_fields = std::to_array<std::pair<const char*, std::string Layout::*>>({
    {"title", &Layout::name},
    {"chromasim_version", &Layout::program_version},
    {"solver_version", &Layout::solver_version},
    {"seed", &Layout::seed},
    {"scenario", &Layout::scenario},
    {"scenario_directory", &Layout::directory},
    {"input_checksums", &Layout::checksums},
    {"plugin_checksums", &Layout::plugin_checksums},
    {"part_checksums", &Layout::part_checksums},
    {"warnings", &Layout::warnings},
});

template <class Visitor>
void for_each_plan_field(const Visitor& visit) {
  visit("point_warmup", &PointPlan::warmup, "periods simulated before the first recorded one");
  visit("point_periods", &PointPlan::periods, "periods that a finished run records");
  visit("point_replications", &PointPlan::replications, "replications that the point asks for");
  visit("point_colors", &PointPlan::colors, "k, the number of colors");
  visit("point_leave", &PointPlan::leave, "1 if blocked users leave at once");
  visit("point_radio", &PointPlan::radio, "1 if the point has a signal model");
  visit("point_admits", &PointPlan::admits, "1 if it admits users by their SINR");
  visit("point_cells", &PointPlan::cells, "1 if its users are placed among masts and antennas");
  visit("point_sites", &PointPlan::sites, "sites of the point's graph");
  visit("point_site_set", &PointPlan::site_set, "the site set that describes them");
  visit("point_continuous", &PointPlan::continuous, "1 if each event has a decision of its own");
  visit("point_steady", &PointPlan::steady, "1 if the traffic has a steady state");
  visit("point_imprecise", &PointPlan::imprecise, "1 if replications ran out before precision");
  visit("point_ratio_bound", &PointPlan::ratio_bound, "the adversary's proved competitive ratio");
  visit("point_revealed", &PointPlan::revealed, "1 if users come in clusters and stay for good");
  visit("point_always_on", &PointPlan::always_on, "1 if users are there from the start, for good");
  visit("point_fixed_traffic", &PointPlan::fixed_traffic,
        "1 if every replication has the same traffic");
  visit("point_outages", &PointPlan::outages, "random outages that a run is expected to meet");
  visit("point_strikes", &PointPlan::strikes, "those of them that begin in its recorded periods");
  visit("point_outage_length", &PointPlan::outage_length, "mean periods of an outage under way");
  visit("point_outage_reach", &PointPlan::outage_reach,
        "share of the load that one outage reaches");
  visit("point_outage_share", &PointPlan::outage_share, "share of the colors that it takes there");
}

/// As int32 if all values fit, else as doubles with NaN for none, else as text.
h5::Handle write_cells(hid_t file, const std::string& name, const std::vector<Cell>& cells) {
  std::vector<std::int32_t> wholes;
  std::vector<double> reals;
  std::vector<std::string> texts;
  for (const Cell& cell : cells) {
    const auto* whole = std::get_if<std::int64_t>(&cell);
    if (whole != nullptr && std::in_range<std::int32_t>(*whole)) {
      wholes.push_back(static_cast<std::int32_t>(*whole));
      reals.push_back(wholes.back());
    } else if (const auto* real = std::get_if<double>(&cell)) {
      reals.push_back(*real);
    } else if (std::holds_alternative<std::monostate>(cell)) {
      reals.push_back(unknown);
    }
    texts.push_back(cell_text(cell));
  }
  if (wholes.size() == cells.size()) {
    return h5::write_vector(file, name, wholes);
  }
  return reals.size() == cells.size() ? h5::write_vector(file, name, reals)
                                      : h5::write_vector(file, name, texts);
}

std::vector<Cell> read_cells(hid_t dataset, std::size_t length) {
  const auto as_cells = [](const auto& values) {
    return std::vector<Cell>(values.begin(), values.end());
  };
  switch (h5::class_of(dataset)) {
    case H5T_INTEGER:
      return as_cells(h5::read_wholes(dataset, length));
    case H5T_FLOAT:
      return as_cells(h5::read_reals(dataset, length));
    default:
      return as_cells(h5::read_texts(dataset, length));
  }
}

void write_points(hid_t file, const Layout& layout) {
  const auto names = swept_dataset_names(layout);
  h5::set_attribute(file, "swept", fmt::to_string(fmt::join(names, " ")));
  for (std::size_t i = 0; i < names.size(); ++i) {
    const h5::Handle dataset = write_cells(file, names[i], layout.swept[i].values);
    label_dataset(file, dataset, {"point"}, layout.swept[i].key);
    h5::set_attribute(dataset, "in_cases", std::int32_t{layout.swept[i].in_cases});
  }
  for_each_plan_field([&]<class T>(const char* name, T PointPlan::* field, const char* about) {
    using Stored = std::conditional_t<std::is_integral_v<T>, std::int32_t, double>;
    std::vector<Stored> values;
    values.reserve(layout.points.size());
    for (const PointPlan& plan : layout.points) {
      values.push_back(static_cast<Stored>(plan.*field));
    }
    const h5::Handle dataset = h5::write_vector(file, name, values);
    label_dataset(file, dataset, {"point"}, about);
    name_coordinates(dataset, layout);
  });
}

void read_points(hid_t file, Layout& layout) {
  using namespace std::literals;
  const std::size_t points = axis_length(file, "point");
  for_each_plan_field([&]<class T>(const char* name, T PointPlan::* field, const char* /*about*/) {
    constexpr std::array later{
        "point_colors"sv,       "point_leave"sv,        "point_radio"sv,
        "point_admits"sv,       "point_revealed"sv,     "point_fixed_traffic"sv,
        "point_outages"sv,      "point_strikes"sv,      "point_outage_length"sv,
        "point_outage_reach"sv, "point_outage_share"sv, "point_always_on"sv,
        "point_cells"sv};
    if (std::ranges::count(later, name) > 0 && !h5::has_dataset(file, name)) {
      return;
    }
    const auto values = h5::read_reals(h5::open_dataset(file, name), points);
    layout.points.resize(points);
    for (std::size_t point = 0; point < points; ++point) {
      if (std::is_integral_v<T> && !(std::abs(values[point] - 0x1p30) <= 0x1p30)) {
        throw h5::Error(fmt::format("'{}' holds something else than counts", name));
      }
      layout.points[point].*field = static_cast<T>(values[point]);
    }
  });
  std::istringstream swept(h5::text_attribute(file, "swept").value_or(""));
  for (std::string name; swept >> name;) {
    const h5::Handle dataset = h5::open_dataset(file, name);
    layout.swept.push_back({.key = h5::text_attribute(dataset, "long_name").value_or(name),
                            .values = read_cells(dataset, points),
                            .in_cases = h5::whole_attribute(dataset, "in_cases") == 1});
  }
}

void write_classes(hid_t file, const Layout& layout) {
  if (!layout.classes.empty()) {
    h5::check(H5DSset_scale(h5::write_vector(file, "class", layout.classes), "class"));
  }
  if (const std::size_t batches = layout.shape(Axis::class_batch).length; batches > 0) {
    write_counting_axis(file, "class_batch", batches, 0);
  }
}

void write_inputs(hid_t file, const Layout& layout) {
  std::vector<std::string> paths;
  std::vector<std::string> texts;
  for (const auto& [path, text] : layout.inputs) {
    paths.push_back(path);
    texts.push_back(text);
  }
  if (!paths.empty()) {
    h5::check(H5DSset_scale(h5::write_vector(file, "input", paths), "input"));
    label_dataset(file, h5::write_vector(file, "input_text", texts), {"input"},
                  "an input that was no file");
  }
}

void read_inputs(hid_t file, Layout& layout) {
  if (h5::has_dataset(file, "input")) {
    const std::size_t count = axis_length(file, "input");
    const auto paths = h5::read_texts(h5::open_dataset(file, "input"), count);
    auto texts = h5::read_texts(h5::open_dataset(file, "input_text"), count);
    for (std::size_t i = 0; i < count; ++i) {
      layout.inputs.emplace(paths[i], std::move(texts[i]));
    }
  }
}

void check_version(hid_t file) {
  const auto version = h5::whole_attribute(file, "format_version");
  if (version > format_version) {
    throw ResultsError(fmt::format(
        "it has format version {}, and this Chromasim reads up to {}; a newer one may read it",
        version.value_or(0), format_version));
  }
  if (version < 1 || !h5::text_attribute(file, "chromasim_version")) {
    throw ResultsError("it is an HDF5 file, but not Chromasim's results");
  }
}

}  // namespace

void write_header(hid_t file, const Layout& layout) {
  h5::set_attribute(file, "format_version", format_version);
  for (const auto& [name, member] : text_fields) {
    h5::set_attribute(file, name, layout.*member);
  }
  if (!layout.own_series.empty()) {
    h5::set_attribute(file, "own_series", fmt::to_string(fmt::join(layout.own_series, " ")));
  }
  h5::set_attribute(file, "partial", std::int32_t{layout.partial});
  h5::set_attribute(file, "shard_index", static_cast<std::int32_t>(layout.shard.index));
  h5::set_attribute(file, "shard_count", static_cast<std::int32_t>(layout.shard.count));

  const Shape shape = layout.shape();
  write_counting_axis(file, "point", shape.points, 0);
  h5::check(H5DSset_scale(h5::write_vector(file, "colorer", layout.colorers), "colorer"));
  write_counting_axis(file, "replication", shape.replications, 0);
  write_counting_axis(file, "period", shape.length, 1);

  const std::vector<std::int32_t> offline(layout.offline.begin(), layout.offline.end());
  label_dataset(file, h5::write_vector(file, "colorer_offline", offline), {"colorer"},
                "1 for an offline reference, which may uncolor users");
  write_points(file, layout);
  write_site_sets(file, layout);
  write_classes(file, layout);
  write_inputs(file, layout);
  if (const std::size_t bins = layout.shape(Axis::sinr).length; bins > 0) {
    write_counting_axis(file, "sinr", bins, highest_sinr_bin + 1 - static_cast<int>(bins));
  }
  if (layout.shape(Axis::coupling_loss).length > 0) {
    write_counting_axis(file, "coupling_loss", coupling_loss_bins, 0);
  }
}

Layout read_header(hid_t file) {
  check_version(file);

  Layout layout;
  for (const auto& [name, member] : text_fields) {
    layout.*member = h5::text_attribute(file, name).value_or("");
  }
  layout.partial = h5::whole_attribute(file, "partial") == 1;
  layout.shard.index = h5::whole_attribute(file, "shard_index").value_or(0);
  layout.shard.count = h5::whole_attribute(file, "shard_count").value_or(1);

  const std::size_t colorers = axis_length(file, "colorer");
  layout.colorers = h5::read_texts(h5::open_dataset(file, "colorer"), colorers);
  const auto offline = h5::read_wholes(h5::open_dataset(file, "colorer_offline"), colorers);
  layout.offline.assign(offline.begin(), offline.end());
  read_points(file, layout);
  migrate(layout);
  read_site_sets(file, layout);
  read_inputs(file, layout);
  if (h5::has_dataset(file, "class")) {
    layout.classes = h5::read_texts(h5::open_dataset(file, "class"), axis_length(file, "class"));
  }
  for (const SeriesInfo& about : all_series) {
    if (about.axis == Axis::period && !is_own(about.series) &&
        (about.recorded_if == nullptr || h5::has_dataset(file, about.name))) {
      layout.series.push_back(about.series);
    }
  }
  std::istringstream own(h5::text_attribute(file, "own_series").value_or(""));
  for (std::string name; own >> name && layout.own_series.size() < most_own_series;) {
    layout.series.push_back(own_series_at(layout.own_series.size()));
    layout.own_series.push_back(name);
  }
  std::ranges::sort(layout.series);
  return layout;
}

}  // namespace chromasim
