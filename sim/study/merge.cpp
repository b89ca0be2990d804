#include "sim/study/merge.hpp"

#include <algorithm>
#include <deque>
#include <map>

#include <fmt/ranges.h>

#include "analysis/results/journal.hpp"
#include "analysis/results/reader.hpp"
#include "analysis/results/staged_file.hpp"
#include "analysis/results/writer.hpp"
#include "chromasim/study.hpp"
#include "sim/input/bytes.hpp"
#include "sim/input/error.hpp"
#include "sim/input/text.hpp"
#include "sim/study/identity.hpp"

namespace chromasim {
namespace {

/// Each reader holds some megabytes.
constexpr std::size_t most_open_shards = 32;

void require_all(const std::map<std::size_t, std::string>& given, std::size_t count) {
  std::vector<std::string> missing;
  for (std::size_t index = 0; index < count && missing.size() < 20; ++index) {
    if (!given.contains(index)) {
      missing.push_back(shard_name({index, count}));
    }
  }
  if (!missing.empty()) {
    throw InputError(fmt::format("{} of the {} shards are missing: {}{}", count - given.size(),
                                 count, fmt::join(missing, ", "),
                                 missing.size() < count - given.size() ? ", ..." : ""));
  }
}

/// The layout of the whole study.
Layout survey_shards(const std::vector<std::string>& shards) {
  std::optional<Layout> whole;
  std::map<std::size_t, std::string> given;
  for (const std::string& name : shards) {
    const Place place(name);
    if (Journal::recognise(name) ||
        (!std::filesystem::exists(name) && Journal::recognise(name + ".checkpoint"))) {
      throw InputError(place, "this shard is unfinished; complete it with `run --resume`");
    }
    const Layout own = ResultsReader(name).layout();
    for (Lines sums(own.checksums, place); sums.next();) {
      if (is_failed_checksum(sums.line())) {
        throw InputError(place,
                         "the checksums of its input files are all zeros, so it may be of another "
                         "study; run the shards again");
      }
    }
    whole = whole.value_or(own);
    if (const auto difference = study_difference(*whole, own)) {
      throw InputError(
          place, fmt::format("this is another study than {}: {}", shards.front(), *difference));
    }
    if (own.shard.count != whole->shard.count || own.points.size() != whole->points.size()) {
      throw InputError(place,
                       fmt::format("this is shard {}, and {} is shard {}", shard_name(own.shard),
                                   shards.front(), shard_name(whole->shard)));
    }
    if (const auto [first, is_new] = given.emplace(own.shard.index, name); !is_new) {
      throw InputError(place, fmt::format("shard {} is repeated; {} is that one too",
                                          shard_name(own.shard), first->second));
    }
    for (std::size_t point = 0; point < own.points.size(); ++point) {
      PointPlan& plan = whole->points[point];
      plan.replications = std::max(plan.replications, own.points[point].replications);
      plan.imprecise |= own.points[point].imprecise;
    }
  }
  Layout layout = whole.value_or(Layout{});
  require_all(given, layout.shard.count);
  layout.shard = {};
  layout.partial = false;
  return layout;
}

void copy_run(ResultsReader& shard, RunId run, double seconds, Segmenter& segmenter) {
  const Layout& layout = shard.layout();
  segmenter.start(run);
  BySeries<std::span<const double>> piece;
  for (std::size_t period = 0; period < layout.points[run.point].periods;) {
    for (const Series series : layout.series) {
      piece[series] = shard.values(series, run, period);
    }
    for (std::size_t i = 0; i < piece[Series::present].size(); ++i, ++period) {
      PeriodValues values;
      for (const Series series : layout.series) {
        values[series] = piece[series][i];
      }
      segmenter.add(values);
    }
  }
  AxisTotals totals;
  for (const Axis axis : total_axes) {
    totals[axis] = shard.totals(axis, run);
  }
  segmenter.finish(seconds, totals);
}

std::size_t copy_shards(const std::vector<std::string>& shards, const std::filesystem::path& path,
                        const std::function<bool()>& go_on) {
  const Layout layout = survey_shards(shards);
  const Shape shape = layout.shape();
  const RunSet planned = RunSet::planned(layout);
  RunSet copied(layout);
  ResultsWriter writer(path, layout, planned);

  std::size_t segments = 0;
  Segmenter segmenter(layout, [&](Segment segment) {
    if (++segments % 64 == 0 && !go_on()) {
      throw Interrupted("interrupted");
    }
    writer.write(std::move(segment));
  });

  for (std::size_t first = 0; first < shards.size(); first += most_open_shards) {
    const auto names =
        std::span(shards).subspan(first, std::min(most_open_shards, shards.size() - first));
    std::deque<ResultsReader> readers(names.begin(), names.end());
    for (std::size_t number = 0; number < shape.runs(); ++number) {
      const RunId run = shape.run(number);
      for (ResultsReader& reader : readers) {
        if (const auto seconds = reader.seconds(run); seconds && !copied.contains(run)) {
          copy_run(reader, run, *seconds, segmenter);
          copied.insert(run);
        }
      }
    }
  }
  if (copied.size() < planned.size()) {
    throw InputError(fmt::format("the shards hold only {} of the study's {} runs", copied.size(),
                                 planned.size()));
  }
  writer.close();
  return copied.size();
}

}  // namespace

std::size_t merge_shards(const std::vector<std::string>& shards,
                         const std::filesystem::path& output, bool replace,
                         const std::function<bool()>& go_on) {
  for (const std::string& shard : shards) {
    StagedFile::check_not_input(output, shard, "one of the shards");
  }
  StagedFile file(output, replace);
  try {
    const std::size_t runs = copy_shards(shards, file.path(), go_on);
    file.publish();
    return runs;
  } catch (const h5::Error& error) {
    throw std::runtime_error(fmt::format("cannot write {}: {}", output.string(), error.what()));
  }
}

}  // namespace chromasim
