// What the Gymnasium environments step.
#include <fmt/format.h>

#include "sim/python/bindings.hpp"
#include "sim/python/episode.hpp"

namespace chromasim::python {

Buffers::Buffers(nb::handle buffers, std::size_t colors, std::size_t sites)
    : features_(nb::cast<Array<float>>(buffers.attr("features"), false)),
      mask_(nb::cast<Array<std::int8_t>>(buffers.attr("mask"), false)),
      site_(nb::cast<Array<std::int8_t>>(buffers.attr("site"), false)),
      use_(nb::cast<Array<std::int8_t>>(buffers.attr("use"), false)),
      user_(nb::cast<Array<float>>(buffers.attr("user"), false)),
      report_(nb::cast<Array<double>>(buffers.attr("report"), false)) {
  using Arrays = ObservationArrays;
  const bool is_v1 = user_.size() > 0;
  if (mask_.ndim() != 2 || rows() == 0 || mask_.size() != rows() * (colors + 1) ||
      features_.size() !=
          rows() * colors * (is_v1 ? Arrays::features_in_v1 : Arrays::features_in_v0) ||
      site_.size() != rows() * sites || use_.size() != rows() * sites * colors ||
      (is_v1 && (user_.size() != rows() * Arrays::features_of_user ||
                 report_.size() != rows() * Arrays::reported))) {
    throw nb::value_error("the buffers do not fit the scenario");
  }
}

ObservationArrays Buffers::row(std::size_t index) const {
  const auto of = [&](const auto& array) {
    return std::span(array.data(), array.size())
        .subspan(index * array.size() / rows(), array.size() / rows());
  };
  return {of(features_), of(mask_), of(site_), of(use_), of(user_), of(report_)};
}

namespace {

class Episodes {
 public:
  Episodes(nb::handle source, std::size_t point, bool is_v1, const std::string& reward,
           std::optional<double> move_price, bool every_handoff)
      : index_(point),
        is_v1_(is_v1),
        played_(std::make_shared<const PlayedPoint>(study_source(source), point)) {
    if (conditions().widths_adapt()) {
      throw InputError(
          "this environment's agent chooses no width; give `band.widths` one value, and the "
          "classes no `min_width`");
    }
    if (conditions().sharing && !is_v1) {
      throw InputError(
          "sharing: this environment rewards each user who is served, and under sharing all are; "
          "use ChannelAssignment-v1");
    }
    rules_ = {played_->reward_series(reward), move_price, every_handoff};
    if (is_v1 && !rules_.rewarded && conditions().traffic.always_on) {
      throw InputError(
          "always-on users are never lost, so there would be no reward; set `sharing: true`");
    }
    const std::vector<NamedColorer>& colorers = played_->point().colorers;
    for (std::size_t i = 0; i < colorers.size(); ++i) {
      baselines_.emplace(colorers[i].name, Baseline{played_, i});
    }
  }

  /// A copy has the same scenario, and neither buffers nor episodes.
  Episodes(const Episodes& other)
      : index_(other.index_),
        is_v1_(other.is_v1_),
        played_(other.played_),
        rules_(other.rules_),
        baselines_(other.baselines_) {}
  Episodes& operator=(const Episodes&) = delete;

  [[nodiscard]] const Conditions& conditions() const { return played_->point().conditions; }
  [[nodiscard]] std::size_t sites() const {
    return conditions().graph.sites ? conditions().graph.sites->size() : 0;
  }
  [[nodiscard]] std::vector<std::string> site_names() const {
    std::vector<std::string> names;
    for (Site site{0}; site < sites(); ++site) {
      names.push_back(conditions().graph.sites->name(site));
    }
    return names;
  }
  [[nodiscard]] const std::vector<std::string>& warnings() const {
    return played_->scenario().warnings();
  }

  void attach(nb::handle buffers) {
    episodes_.clear();
    episodes_.resize(buffers_.emplace(buffers, conditions().colors, sites()).rows());
    draws_.resize(episodes_.size());
  }

  void reset(std::size_t index, std::uint64_t seed, std::size_t replication) {
    std::unique_ptr<Episode>& episode = episodes_.at(index);
    episode.reset();
    draws_[index] = {replication, seed};
    // NOLINTNEXTLINE(bugprone-unchecked-optional-access): there are no episodes before `attach`
    const ObservationArrays arrays = buffers_->row(index);
    episode = std::make_unique<Episode>(played_->conditions_of(draws_[index], is_v1_), replication,
                                        rules_, arrays);
  }

  /// The reward, and whether the episode is over.
  std::pair<double, bool> step(std::int64_t action) {
    Episode& episode = at(0);
    const double reward = episode.step(checked(action));
    return {reward, episode.is_over()};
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
      rewards.data()[i] = at(i).step(checked(actions.data()[i]));
      over.data()[i] = at(i).is_over();
    }
  }

  nb::bytes actions(std::size_t index) {
    const std::span taken(at(index).actions());
    return nb::bytes(taken.data(), taken.size_bytes());
  }

  /// For an episode that has just been reset.
  void repeat(std::size_t index, const nb::bytes& stored) {
    std::vector<std::uint32_t> taken(stored.size() / sizeof(std::uint32_t));
    std::ranges::copy_n(static_cast<const std::byte*>(stored.data()),
                        static_cast<std::ptrdiff_t>(std::span(taken).size_bytes()),
                        std::as_writable_bytes(std::span(taken)).begin());
    std::ranges::for_each(taken, [&](std::uint32_t action) { return checked(action); });
    at(index).repeat(taken);
  }

  [[nodiscard]] bool knows(const std::string& name) const { return baselines_.contains(name); }
  /// Adds the preset of that name. `source` is this scenario, perhaps with more of Python's parts.
  void learn(const std::string& name, nb::handle source) {
    const auto played = std::make_shared<const PlayedPoint>(study_source(source), index_, name);
    baselines_.emplace(name, Baseline{played, played->point().colorers.size() - 1});
  }

  std::size_t suggest(const std::string& name) {
    require_online(name);
    return at(0).suggestion(name, [&] { return online(name, draws_[0]).make(); });
  }

  [[nodiscard]] std::map<std::string, double> play(const std::string& name, std::uint64_t seed,
                                                   std::size_t replication) const {
    const Draw draw{replication, seed};
    const Conditions own = played_->conditions_of(draw, is_v1_);
    const NamedColorer colorer = online(name, draw);
    PeriodValues sums;
    for (Simulation simulation(own, replication, colorer); simulation.next_period();) {
      add_period(simulation, sums);
      if (PyErr_CheckSignals() != 0) {
        throw nb::python_error();
      }
    }
    sums[Series::exact_loss] = unknown;  // its sum means nothing
    return played_->named(sums);
  }

  /// Nothing if the reward is not for users who are lost.
  std::optional<std::vector<std::pair<std::size_t, double>>> latest_losses() {
    return rules_.rewarded ? std::nullopt : std::optional(at(0).latest_losses());
  }

  std::map<std::string, double> counts(std::size_t index) {
    return played_->named(at(index).sums());
  }

 private:
  /// A colorer to compare with, by its place among those of a point.
  struct Baseline {
    std::shared_ptr<const PlayedPoint> played;
    std::size_t position;
  };

  Episode& at(std::size_t index) {
    if (!episodes_.at(index)) {
      throw std::runtime_error("call reset() first");
    }
    return *episodes_[index];
  }

  [[nodiscard]] std::uint32_t checked(std::int64_t action) const {
    if (action < 0 || std::cmp_greater(action, conditions().colors)) {
      throw InputError(
          fmt::format("expected an action from 0 to {}, found {}", conditions().colors, action));
    }
    return static_cast<std::uint32_t>(action);
  }

  void require_online(const std::string& name) const {
    const Baseline& baseline = baselines_.at(name);
    if (baseline.played->point().colorers[baseline.position].offline) {
      throw InputError(fmt::format("{} is offline, so it cannot play", in_quotes(name)));
    }
  }

  [[nodiscard]] NamedColorer online(const std::string& name, const Draw& draw) const {
    require_online(name);
    const Baseline& baseline = baselines_.at(name);
    return baseline.played->point_of(draw)->colorers[baseline.position];
  }

  std::size_t index_;
  bool is_v1_;
  std::shared_ptr<const PlayedPoint> played_;
  EpisodeRules rules_;
  std::map<std::string, Baseline> baselines_;
  std::optional<Buffers> buffers_;
  std::vector<std::unique_ptr<Episode>> episodes_;
  std::vector<Draw> draws_;  // of the episodes
};

}  // namespace

void bind_episodes(nb::module_& module) {
  using nb::arg;
  nb::class_<Episodes>(module, "Episodes")
      .def(nb::init<nb::handle, std::size_t, bool, const std::string&, std::optional<double>,
                    bool>(),
           arg(), arg(), arg(), arg(), arg().none(), arg())
      .def("copy", [](const Episodes& own) { return own; })
      .def_prop_ro("colors", [](const Episodes& own) { return own.conditions().colors; })
      .def_prop_ro("seed", [](const Episodes& own) { return own.conditions().seed; })
      .def_prop_ro("sites", &Episodes::sites)
      .def_prop_ro("site_names", &Episodes::site_names)
      .def_prop_ro("warnings", &Episodes::warnings)
      .def("attach", &Episodes::attach)
      .def("reset", &Episodes::reset)
      .def("step", &Episodes::step)
      .def("step_all", &Episodes::step_all)
      .def("actions", &Episodes::actions)
      .def("repeat", &Episodes::repeat)
      .def("knows", &Episodes::knows)
      .def("learn", &Episodes::learn)
      .def("suggest", &Episodes::suggest)
      .def("play", &Episodes::play)
      .def("latest_losses", &Episodes::latest_losses)
      .def("counts", &Episodes::counts);
}

}  // namespace chromasim::python
