#include <fmt/format.h>

#include "sim/engine/simulation.hpp"
#include "sim/input/event_file.hpp"
#include "sim/input/text.hpp"
#include "sim/models/traffic/given_start.hpp"
#include "sim/models/traffic/queue_keys.hpp"

namespace chromasim {
namespace {

class Playback final : public Traffic {
 public:
  /// `classes` holds where each of the file's classes stands among the scenario's.
  Playback(std::shared_ptr<const EventFile> file, std::vector<std::size_t> classes,
           bool may_replace_start)
      : file_(std::move(file)),
        classes_(std::move(classes)),
        vertices_(file_->users.size()),
        given_(*file_, vertices_, may_replace_start),
        starting_(!file_->start.empty()) {}

  void start(Simulation& simulation) override {
    if (next_ < file_->rows.size()) {
      const EventFile::Row& row = file_->rows[next_];
      simulation.schedule(
          {row.time, row.closes_period ? EventKind::cluster_arrival : EventKind::arrival});
    }
  }

  void handle(Simulation& simulation, const Event& /*event*/) override {
    if (const EventFile::Row& row = file_->rows[next_++]; !names_ended_user(simulation, row)) {
      play(simulation, row);
    }
    start(simulation);
  }

 private:
  [[nodiscard]] const UserClass* class_of(const Simulation& simulation, std::size_t user) const {
    const auto known = file_->class_of_user[user];
    return known ? &simulation.conditions().classes[classes_[*known]] : nullptr;
  }

  /// Users with demands may end sooner than they did in the run that the file is the log of.
  [[nodiscard]] bool names_ended_user(Simulation& simulation, const EventFile::Row& row) const {
    using enum EventFile::Kind;
    const Graph& graph = simulation.network().graph();
    const auto has_ended = [&](std::size_t user) {
      return !graph.contains(vertices_[user]) || graph.id(vertices_[user]) != file_->users[user];
    };
    if (file_->demands.empty()) {
      return false;
    }
    if (row.kind == link || row.kind == unlink) {
      return has_ended(row.user) || has_ended(row.value);
    }
    return (row.kind == move || row.kind == place) && has_ended(row.user);
  }

  /// A `move` right after the step is its hand-off, and the two happen at once.
  void travel(Simulation& simulation, const EventFile::Row& step) {
    const EventFile::Row* const next = next_ < file_->rows.size() ? &file_->rows[next_] : nullptr;
    const bool hands_off = next != nullptr && next->kind == EventFile::Kind::move &&
                           next->user == step.user && next->time == step.time;
    next_ += hands_off ? 1 : 0;
    simulation.travel_to(vertices_[step.user], file_->places[step.value],
                         hands_off ? Site{next->value} : no_site);
  }

  void play(Simulation& simulation, const EventFile::Row& row) {
    using enum EventFile::Kind;
    switch (row.kind) {
      case arrive:
        vertices_[row.user] =
            simulation.arrive_at(file_->users[row.user], Site{row.value},
                                 file_->place_of_user[row.user], class_of(simulation, row.user));
        if (!file_->demands.empty()) {
          simulation.set_demand(vertices_[row.user], file_->demands[row.user]);
        }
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
      case place:
        travel(simulation, row);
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
      case color:
      case user_class:
      case evict:
      case width:
      case period:
      case size:
      case length:
      case patience:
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

/// Plays the instant of the start. A plan that the point cannot start from is refused. The log of a
/// run may be tried with fewer colors or other rules, so for that it returns a warning.
std::optional<std::string> try_start(const std::shared_ptr<const EventFile>& file,
                                     const std::vector<std::size_t>& classes,
                                     Conditions conditions) {
  conditions.traffic.make = [&] { return std::make_unique<Playback>(file, classes, false); };
  try {
    play_start(conditions);
  } catch (const UnusableStart& error) {
    if (file->has_later_colors && !error.is_conflict) {
      return fmt::format(
          "{}; LF colors the log's first users instead, and changes count from there",
          error.what());
    }
    if (error.colors_needed > conditions.colors) {
      throw TooFewColors(error, error.colors_needed);
    }
    throw;
  }
  return std::nullopt;
}

std::shared_ptr<const EventFile> events_for(const std::string& path, const Conditions& study,
                                            InputFiles& files) {
  const GraphModel& graph = study.graph;
  const auto read = [&] {
    const Place place = files.place(path);
    auto file = std::make_shared<const EventFile>(read_events(
        decode_text(files.read(path), place), place, graph.sites.get(), {study.band.get()}));
    files.describe(path, {.format = "events",
                          .extent = counted(file->rows.size(), "event") + " in " +
                                    counted(file->length, "period"),
                          .load = counted(file->users.size(), "user"),
                          .notes = file->notes,
                          .warnings = file->warnings});
    return file;
  };
  if (graph.make_topology) {
    files.note(path, {"it brings its own links, so the scenario's graph is not used"});
  }
  const std::string key = fmt::format("events {} {}", path, study.band ? study.band->name() : "");
  return files.cache().get_for(graph.sites, key, read, [](const auto& file) {
    return file->rows.size() * sizeof(EventFile::Row);
  });
}

GraphModel with_carriers_of(const GraphModel& graph, const EventFile& file) {
  std::vector<Site> sites;
  for (std::size_t i = 0; graph.of_carriers && i < file.rows.size(); ++i) {
    if (file.rows[i].kind == EventFile::Kind::arrive) {
      sites.emplace_back(file.rows[i].value);
    }
  }
  return graph_of_carriers(graph, sites.size(), [&](std::size_t user) {
    return std::pair(file.users[user], sites[user]);
  });
}

TrafficModel prepare_events(const Settings& settings, const TrafficContext& context) {
  const GraphModel& graph = context.study.graph;
  const auto file = events_for(settings.text("path"), context.study, context.files);
  const std::vector<std::size_t> classes = find_classes(*file, context.study.classes);
  const bool draws_classes =
      context.study.classes.size() > 1 &&
      std::ranges::count(file->class_of_user, std::optional<std::uint16_t>()) > 0;
  // In the log of `always-on` traffic nobody arrives later, and each outage has its own decision.
  const auto arrives_later = [](const EventFile::Row& row) {
    return row.kind == EventFile::Kind::arrive && row.time > 0;
  };
  const bool is_continuous = file->continuous || (blocked_policy(settings) == Blocked::come_back &&
                                                  !file->has_departures &&
                                                  std::ranges::none_of(file->rows, arrives_later));
  TrafficModel model{
      .make = [=] { return std::make_unique<Playback>(file, classes, file->has_later_colors); },
      .has_sizes = !file->demands.empty() && !std::isnan(file->demands.front().size),
      .has_lengths = !file->demands.empty() && !std::isnan(file->demands.front().length),
      .queue = {.has_patience = std::ranges::any_of(
                    file->demands, [](const Demand& own) { return std::isfinite(own.patience); })},
      .length = file->length,
      .any_length = true,
      .warmup = file->warmup,
      .continuous = is_continuous,
      .mobile = file->mobile,
      .revealed = !is_continuous && !file->has_departures,
      .is_random = draws_classes,
      .first_replication = file->replication,
      .highest_outage_color = file->highest_outage_color,
      .graph = GraphModel{}};
  if (file->demands.empty() && blocked_policy(settings) == Blocked::wait) {
    throw SettingError("blocked",
                       "this file says when its users depart, so they cannot wait; give each a "
                       "`length` row, as the log of a run with `blocked: wait` does");
  }
  read_queue(settings, context.files, model);
  if (model.queue.has_patience && model.blocked != Blocked::wait) {
    context.files.warn("traffic.blocked: the file's `patience` rows count only under `wait`");
  }
  if (graph.sites) {
    const bool is_plan = !file->start.empty() && !file->has_later_colors;
    const bool has_carriers = (model.revealed || is_plan) && !model.mobile;
    model.graph = has_carriers ? with_carriers_of(graph, *file) : graph;
  }
  if (!file->start.empty()) {
    model.review = [=](const Conditions& conditions) {
      return try_start(file, classes, conditions);
    };
  }
  return model;
}

}  // namespace

TrafficType events_traffic() {
  return {
      .name = "events",
      .help = "A file as `replay` prints it. It brings its own links.",
      .parameters = joined({{{.name = "path", .type = Parameter::Type::path, .help = "The file."}},
                            queue_parameters(Blocked::retry)}),
      .prepare = prepare_events,
      .graph = GraphUse::optional};
}

}  // namespace chromasim
