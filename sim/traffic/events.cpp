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
  explicit Playback(std::shared_ptr<const EventFile> file)
      : file_(std::move(file)), vertices_(file_->users.size()), starting_(file_->has_given_start) {}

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
  void play(Simulation& simulation, const EventFile::Row& row) {
    using enum EventFile::Kind;
    switch (row.kind) {
      case arrive:
        vertices_[row.user] = simulation.arrive(file_->users[row.user], Site{row.value});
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
      case period:
        break;
    }
  }

  std::shared_ptr<const EventFile> file_;
  std::vector<Vertex> vertices_;  // by position among the file's users
  GivenStart given_;
  bool starting_;
  std::size_t next_ = 0;
};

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
    return std::make_shared<const EventFile>(
        read_events(decode_text(files.read(path), place), place, graph.sites.get()));
  });
  return {.make = [file] { return std::make_unique<Playback>(file); },
          .blocked = blocked_policy(settings),
          .length = file->length,
          .any_length = true,
          .warmup = file->warmup,
          .continuous = file->decisions > file->length + 1,
          .mobile = file->mobile,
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
