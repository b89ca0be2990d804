// What the Gymnasium environments step.
#include <deque>

#include <fmt/format.h>

#include "sim/python/bindings.hpp"
#include "sim/python/episode.hpp"
#include "sim/scenario/scenario.hpp"

namespace chromasim::python {

Buffers::Buffers(nb::handle buffers, std::size_t colors, std::size_t sites)
    : features_(nb::cast<Array<float>>(buffers.attr("features"), false)),
      mask_(nb::cast<Array<std::int8_t>>(buffers.attr("mask"), false)),
      site_(nb::cast<Array<std::int8_t>>(buffers.attr("site"), false)),
      use_(nb::cast<Array<std::int8_t>>(buffers.attr("use"), false)) {
  if (mask_.ndim() != 2 || rows() == 0 || mask_.size() != rows() * (colors + 1) ||
      features_.size() != rows() * colors * ObservationArrays::features_of_color ||
      site_.size() != rows() * sites || use_.size() != rows() * sites * colors) {
    throw nb::value_error("the buffers do not fit the scenario");
  }
}

ObservationArrays Buffers::row(std::size_t index) const {
  const auto of = [&](const auto& array) {
    return std::span(array.data(), array.size())
        .subspan(index * array.size() / rows(), array.size() / rows());
  };
  return {of(features_), of(mask_), of(site_), of(use_)};
}

namespace {

/// One point of a scenario. The scenario stays, since it holds the files and the plug-ins.
struct ChosenPoint {
  ChosenPoint(nb::handle source, std::size_t index, const std::string& preset = {})
      : scenario(ScenarioSource::of(study_source(source))) {
    if (const std::size_t points = scenario.layout().points.size(); index >= points) {
      throw InputError(fmt::format("point: expected 0 to {}, found {}", points - 1, index));
    }
    point = scenario.point(index, preset);
    if (point.auto_warmup) {
      throw InputError(
          "warmup: an environment needs a number, since no pilot run can play the agent");
    }
    if (point.conditions.always_on) {
      throw InputError(
          "under Wi-Fi, flows take the channel of their access point, so an agent has no choice");
    }
    if (point.conditions.widths_adapt()) {
      throw InputError(
          "this environment's agent chooses no width; give `band.widths` one value, and the "
          "classes "
          "no `min_width`");
    }
    if (point.sharing) {
      throw InputError(
          "sharing: this environment rewards each user who is served, and under sharing all are");
    }
  }

  Scenario scenario;
  Point point;
};

class Episodes {
 public:
  Episodes(nb::handle source, std::size_t point) : index_(point), chosen_(source, point) {
    for (const NamedColorer& colorer : chosen_.point.colorers) {
      colorers_.emplace(colorer.name, &colorer);
    }
  }

  Episodes(const Episodes&) = delete;
  Episodes& operator=(const Episodes&) = delete;

  [[nodiscard]] const Conditions& conditions() const { return chosen_.point.conditions; }
  [[nodiscard]] std::size_t sites() const {
    return conditions().graph.sites ? conditions().graph.sites->size() : 0;
  }
  [[nodiscard]] const std::vector<std::string>& warnings() const {
    return chosen_.scenario.warnings();
  }

  void attach(nb::handle buffers) {
    episodes_.clear();
    episodes_.resize(buffers_.emplace(buffers, conditions().colors, sites()).rows());
  }

  void reset(std::size_t index, std::uint64_t seed, std::size_t replication) {
    std::unique_ptr<Episode>& episode = episodes_.at(index);
    episode.reset();
    // NOLINTNEXTLINE(bugprone-unchecked-optional-access): there are no episodes before `attach`
    episode = std::make_unique<Episode>(with_seed(seed), replication, buffers_->row(index));
  }

  /// Bit 0 says whether the user was served, and bit 1 whether the episode is over.
  int step(std::int64_t action) {
    Episode& episode = at(0);
    const bool is_served = episode.step(checked(action));
    return int{is_served} + 2 * int{episode.is_over()};
  }

  /// An episode that was over before is passed over.
  void step_all(const Array<const std::int64_t>& actions, const Array<double>& rewards,
                const Array<bool>& over) {
    if (actions.size() != episodes_.size() || rewards.size() != episodes_.size() ||
        over.size() != episodes_.size()) {
      throw InputError(
          fmt::format("expected {} actions, found {}", episodes_.size(), actions.size()));
    }
    std::for_each_n(actions.data(), actions.size(),
                    [&](std::int64_t action) { return checked(action); });
    for (std::size_t i = 0; i < episodes_.size(); ++i) {
      rewards.data()[i] = at(i).step(actions.data()[i]) ? 1 : 0;
      over.data()[i] = at(i).is_over();
    }
  }

  [[nodiscard]] bool knows(const std::string& name) const { return colorers_.contains(name); }
  /// Adds the preset of that name. `source` is this scenario, perhaps with more of Python's parts.
  void learn(const std::string& name, nb::handle source) {
    colorers_.emplace(name, &others_.emplace_back(source, index_, name).point.colorers.back());
  }

  std::size_t suggest(const std::string& name) { return at(0).suggestion(online(name)); }

  [[nodiscard]] std::map<std::string, double> play(const std::string& name, std::uint64_t seed,
                                                   std::size_t replication) const {
    const Conditions own = with_seed(seed);
    PeriodValues sums;
    for (Simulation simulation(own, replication, online(name)); simulation.next_period();) {
      add_period(simulation, sums);
      if (PyErr_CheckSignals() != 0) {
        throw nb::python_error();
      }
    }
    return named(sums);
  }

  std::map<std::string, double> counts(std::size_t index) { return named(at(index).sums()); }

 private:
  Episode& at(std::size_t index) {
    if (!episodes_.at(index)) {
      throw std::runtime_error("call reset() first");
    }
    return *episodes_[index];
  }

  [[nodiscard]] std::size_t checked(std::int64_t action) const {
    if (action < 0 || std::cmp_greater(action, conditions().colors)) {
      throw InputError(
          fmt::format("expected an action from 0 to {}, found {}", conditions().colors, action));
    }
    return action;
  }

  [[nodiscard]] const NamedColorer& online(const std::string& name) const {
    if (colorers_.at(name)->offline) {
      throw InputError(fmt::format("{} is offline, so it cannot play", in_quotes(name)));
    }
    return *colorers_.at(name);
  }

  [[nodiscard]] Conditions with_seed(std::uint64_t seed) const {
    Conditions own = conditions();
    own.seed = seed;
    return own;
  }

  [[nodiscard]] std::map<std::string, double> named(const PeriodValues& sums) const {
    std::map<std::string, double> counts;
    for (const Series series : chosen_.scenario.layout().series) {
      if (!std::isnan(sums[series])) {
        counts.emplace(info(series).name, sums[series]);
      }
    }
    return counts;
  }

  std::size_t index_;
  ChosenPoint chosen_;
  std::deque<ChosenPoint> others_;
  std::map<std::string, const NamedColorer*> colorers_;
  std::optional<Buffers> buffers_;
  std::vector<std::unique_ptr<Episode>> episodes_;
};

}  // namespace

void bind_episodes(nb::module_& module) {
  nb::class_<Episodes>(module, "Episodes")
      .def(nb::init<nb::handle, std::size_t>())
      .def_prop_ro("colors", [](const Episodes& own) { return own.conditions().colors; })
      .def_prop_ro("seed", [](const Episodes& own) { return own.conditions().seed; })
      .def_prop_ro("sites", &Episodes::sites)
      .def_prop_ro("warnings", &Episodes::warnings)
      .def("attach", &Episodes::attach)
      .def("reset", &Episodes::reset)
      .def("step", &Episodes::step)
      .def("step_all", &Episodes::step_all)
      .def("knows", &Episodes::knows)
      .def("learn", &Episodes::learn)
      .def("suggest", &Episodes::suggest)
      .def("play", &Episodes::play)
      .def("counts", &Episodes::counts);
}

}  // namespace chromasim::python
