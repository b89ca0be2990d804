#include <algorithm>
#include <numeric>

#include <fmt/format.h>

#include "sim/engine/simulation.hpp"
#include "sim/traffic/traffic_types.hpp"

namespace chromasim {
namespace {

/// A graph revealed by clusters (sections 6.1 and 6.2 of the paper). A user's id is its vertex's
/// number, so ties go by that.
class Reveal final : public Traffic {
 public:
  Reveal(std::size_t users, std::size_t cluster, bool shuffled)
      : order_(users), cluster_(cluster), shuffled_(shuffled) {}

  void start(Simulation& simulation) override {
    std::iota(order_.begin(), order_.end(), Site{0});
    if (shuffled_) {
      simulation.random().shuffle(std::span(order_));
    }
    simulation.schedule({.time = 1, .kind = EventKind::cluster_arrival});
  }

  void handle(Simulation& simulation, const Event& event) override {
    const bool has_sites = simulation.network().graph().sites() != nullptr;
    const std::size_t end = std::min(revealed_ + cluster_, order_.size());
    for (; revealed_ < end; ++revealed_) {
      const Site site = order_[revealed_];
      simulation.arrive(site + 1, has_sites ? site : no_site);
    }
    simulation.request_decision();
    if (revealed_ < order_.size()) {
      simulation.schedule({.time = event.time + 1, .kind = EventKind::cluster_arrival});
    }
  }

 private:
  std::vector<Site> order_;
  std::size_t cluster_;
  bool shuffled_;
  std::size_t revealed_ = 0;
};

std::size_t users_to_reveal(const Settings& settings, const SiteGraph* sites) {
  if (sites == nullptr && !settings.has("users")) {
    throw SettingError("users", "it is missing, and a graph without sites needs it");
  }
  if (sites != nullptr && settings.has("users") && settings.count("users") != sites->size()) {
    throw SettingError("users", fmt::format("each of the graph's {} sites gets one user, so leave "
                                            "this key out",
                                            sites->size()));
  }
  return sites != nullptr ? sites->size() : settings.count("users");
}

std::size_t cluster_size(const Settings& settings, std::size_t users) {
  const auto* share = std::get_if<std::string>(&settings.at("cluster"));
  if (share == nullptr) {
    return settings.count("cluster");
  }
  const std::size_t divisor = *share == "n" ? 1 : std::stoul(share->substr(2));
  return std::max<std::size_t>(users / divisor, 1);
}

TrafficModel prepare_reveal(const Settings& settings, const TrafficContext& context) {
  const std::size_t users = users_to_reveal(settings, context.study.graph.sites.get());
  const std::size_t cluster = cluster_size(settings, users);
  const bool shuffled = context.study.graph.sites && settings.text("order") == "random";
  return {.make = [=] { return std::make_unique<Reveal>(users, cluster, shuffled); },
          .blocked = blocked_policy(settings),
          .length = (users + cluster - 1) / cluster};
}

}  // namespace

TrafficType reveal_traffic() {
  using Type = Parameter::Type;
  return {.name = "reveal",
          .help = "One user a site, a cluster a period, and nobody leaves.",
          .parameters = {{.name = "cluster",
                          .type = Type::integer,
                          .help = "Users a period; n is the number of all users.",
                          .fallback = std::int64_t{1},
                          .min = 1,
                          .max = most_users,
                          .words = {"n/10", "n/2", "n"}},
                         {.name = "order",
                          .type = Type::choice,
                          .help = "The order in which the sites are revealed.",
                          .fallback = "random",
                          .words = {"random", "given"}},
                         {.name = "users",
                          .type = Type::integer,
                          .help = "n, for a graph without sites.",
                          .optional = true,
                          .min = 1,
                          .max = most_users},
                         blocked_parameter(Blocked::stay)},
          .prepare = prepare_reveal};
}

}  // namespace chromasim
