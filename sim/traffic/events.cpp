#include <fmt/format.h>

#include "sim/engine/simulation.hpp"
#include "sim/input/event_file.hpp"
#include "sim/input/text.hpp"
#include "sim/traffic/traffic_types.hpp"

namespace chromasim {
namespace {

/// Sets the coloring that a file starts from. If k is too small for it, LF stands in.
class GivenStart final : public Colorer {
 public:
  void add(Vertex v, Color color) { colors_.emplace_back(v, color); }

  void decide(Decision& decision) override {
    Coloring& coloring = decision.coloring;
    for (const auto& [v, color] : colors_) {
      if (!decision.graph.contains(v) || color > coloring.colors() ||
          (color != no_color && !coloring.is_free(v, color))) {
        coloring.roll_back(0);
        make_colorer("LF")->decide(decision);
        return;
      }
      coloring.assign(v, color);
    }
  }

 private:
  std::vector<std::pair<Vertex, Color>> colors_;
};

class Playback final : public Traffic {
 public:
  /// `classes` holds where each of the file's classes stands among the scenario's.
  Playback(std::shared_ptr<const EventFile> file, std::vector<std::size_t> classes)
      : file_(std::move(file)),
        classes_(std::move(classes)),
        vertices_(file_->users.size()),
        starting_(file_->has_given_start) {}

  void start(Simulation& simulation) override {
    if (next_ < file_->rows.size()) {
      const EventFile::Row& row = file_->rows[next_];
      simulation.schedule(
          {row.time, row.closes_period ? EventKind::cluster_arrival : EventKind::arrival});
    }
  }

  void handle(Simulation& simulation, const Event& /*event*/) override {
    play(simulation, file_->rows[next_++]);
    start(simulation);
  }

 private:
  [[nodiscard]] const UserClass* class_of(const Simulation& simulation, std::size_t user) const {
    const auto known = file_->class_of_user[user];
    return known ? &simulation.conditions().classes[classes_[*known]] : nullptr;
  }

  void play(Simulation& simulation, const EventFile::Row& row) {
    using enum EventFile::Kind;
    switch (row.kind) {
      case arrive:
        vertices_[row.user] = simulation.arrive(file_->users[row.user], Site{row.value},
                                                class_of(simulation, row.user));
        break;
      case link:
        simulation.link(vertices_[row.user], vertices_[row.value]);
        break;
      case unlink:
        simulation.unlink(vertices_[row.user], vertices_[row.value]);
        break;
      case depart:
        simulation.depart(vertices_[row.user]);
        break;
      case move:
        simulation.hand_off(vertices_[row.user], Site{row.value});
        break;
      case color:
        given_.add(vertices_[row.user], Color{row.value});
        break;
      case decided:
        std::exchange(starting_, false) ? simulation.color_first_users(given_)
                                        : simulation.request_decision();
        break;
      case outage:
        simulation.begin_outage(Color{row.user}, Site{row.value});
        break;
      case restore:
        simulation.end_outage(Color{row.user}, Site{row.value});
        break;
      case user_class:
      case evict:
      case period:
        break;
    }
  }

  std::shared_ptr<const EventFile> file_;
  std::vector<std::size_t> classes_;
  std::vector<Vertex> vertices_;  // by position among the file's users
  GivenStart given_;
  bool starting_;
  std::size_t next_ = 0;
};

std::vector<std::size_t> find_classes(const EventFile& file, const std::vector<UserClass>& known) {
  std::vector<std::size_t> positions;
  for (const auto& [name, first_use] : file.classes) {
    // `replay` guards a name that a spreadsheet would run.
    const auto is_it = [&written = name](const UserClass& own) {
      return own.name == written || '\'' + own.name == written;
    };
    positions.push_back(std::find_if(known.begin(), known.end(), is_it) - known.begin());
    if (positions.back() == known.size()) {
      throw InputError(first_use, fmt::format("the class {} needs an entry in traffic.classes, "
                                              "which gives its width",
                                              in_quotes(name)));
    }
  }
  return positions;
}

TrafficModel prepare_events(const Settings& settings, const TrafficContext& context) {
  InputFiles& files = context.files;
  const std::string& path = settings.text("path");
  const GraphModel& graph = context.study.graph;
  const std::string key = fmt::format("events {} {}", fmt::ptr(graph.sites.get()), path);
  const auto file = files.remember(key, [&] {
    if (graph.make_topology) {
      files.note(path, {"it brings its own links, so the scenario's graph is not used"});
    }
    const Place place = files.place(path);
    auto read = std::make_shared<const EventFile>(
        read_events(decode_text(files.read(path), place), place, graph.sites.get()));
    files.describe(path, {.format = "events",
                          .extent = counted(read->rows.size(), "event") + " in " +
                                    counted(read->length, "period"),
                          .load = counted(read->users.size(), "user")});
    return read;
  });
  const std::vector<std::size_t> classes = find_classes(*file, context.study.classes);
  return {.make = [=] { return std::make_unique<Playback>(file, classes); },
          .blocked = blocked_policy(settings),
          .length = file->length,
          .any_length = true,
          .warmup = file->warmup,
          .continuous = file->decisions > file->length + 1,
          .mobile = file->mobile,
          .highest_struck = file->highest_struck,
          .graph = graph.sites ? graph : GraphModel{}};
}

}  // namespace

TrafficType events_traffic() {
  return {.name = "events",
          .help = "A file as `replay` prints it. It brings its own links.",
          .parameters = {{.name = "path", .type = Parameter::Type::path, .help = "The file."},
                         blocked_parameter(Blocked::retry)},
          .prepare = prepare_events,
          .graph = GraphUse::optional};
}

}  // namespace chromasim
