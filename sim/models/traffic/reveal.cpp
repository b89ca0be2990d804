#include <algorithm>
#include <numeric>

#include <fmt/format.h>

#include "sim/engine/simulation.hpp"
#include "sim/models/traffic/traffic_types.hpp"

namespace chromasim {
namespace {

using SitesOfUsers = std::shared_ptr<const std::vector<Site>>;

/// A graph revealed by clusters (sections 6.1 and 6.2 of the paper). Users are numbered site by
/// site, so ties go by the vertex's number.
class Reveal final : public Traffic {
 public:
  Reveal(SitesOfUsers sites, std::size_t cluster, bool shuffled)
      : sites_(std::move(sites)), order_(sites_->size()), cluster_(cluster), shuffled_(shuffled) {}

  void start(Simulation& simulation) override {
    std::iota(order_.begin(), order_.end(), 0);
    if (shuffled_) {
      simulation.random().shuffle(std::span(order_));
    }
    simulation.schedule({.time = 1, .kind = EventKind::cluster_arrival});
  }

  void handle(Simulation& simulation, const Event& event) override {
    const std::size_t end = std::min(revealed_ + cluster_, order_.size());
    for (; revealed_ < end; ++revealed_) {
      const std::uint32_t user = order_[revealed_];
      simulation.arrive(user + 1, (*sites_)[user]);
    }
    simulation.request_decision();
    if (revealed_ < order_.size()) {
      simulation.schedule({.time = event.time + 1, .kind = EventKind::cluster_arrival});
    }
  }

 private:
  SitesOfUsers sites_;
  std::vector<std::uint32_t> order_;
  std::size_t cluster_;
  bool shuffled_;
  std::size_t revealed_ = 0;
};

std::size_t cluster_size(const Settings& settings, std::size_t users) {
  const auto* share = std::get_if<std::string>(&settings.at("cluster"));
  if (share == nullptr) {
    return settings.count("cluster");
  }
  const std::size_t divisor = *share == "n" ? 1 : std::stoul(share->substr(2));
  return std::max<std::size_t>(users / divisor, 1);
}

TrafficModel prepare_reveal(const Settings& settings, const TrafficContext& context) {
  const auto sites =
      std::make_shared<const std::vector<Site>>(sites_of_users(settings, context.study.graph));
  const std::size_t users = sites->size();
  const std::size_t cluster = cluster_size(settings, users);
  const bool shuffled = context.study.graph.sites && settings.text("order") == "random";
  return {.make = [=] { return std::make_unique<Reveal>(sites, cluster, shuffled); },
          .blocked = blocked_policy(settings),
          .length = (users + cluster - 1) / cluster,
          .revealed = true,
          .is_random = (shuffled && users > 1) || context.study.classes.size() > 1,
          .graph = graph_of_carriers(context.study.graph, users, [&](std::size_t user) {
            return std::pair<UserId, Site>(user + 1, (*sites)[user]);
          })};
}

}  // namespace

std::vector<Site> sites_of_users(const Settings& settings, const GraphModel& graph) {
  const bool by_demand = settings.has("demand") && settings.flag("demand");
  if (by_demand && !graph.demands) {
    throw SettingError("demand",
                       "it needs a graph with demands: a DIMACS file with 'n' lines, cost259, "
                       "or a column `demand` in a site file or in `graph.site_table`");
  }
  if (!graph.sites) {
    if (!settings.has("users")) {
      throw SettingError("users", "it is missing, and a graph without sites needs it");
    }
    std::vector<Site> none(settings.count("users"), no_site);
    return none;
  }
  std::vector<Site> sites;
  for (Site site{0}; site < graph.sites->size(); ++site) {
    const std::size_t users = by_demand ? (*graph.demands)[site] : 1;
    if (static_cast<double>(sites.size() + users) > most_users) {
      throw SettingError("demand", fmt::format("the sites demand over {} users", most_users));
    }
    sites.insert(sites.end(), users, site);
  }
  if (sites.empty()) {
    throw SettingError("demand", "no site demands a user");
  }
  if (settings.has("users") && settings.count("users") != sites.size()) {
    throw SettingError("users",
                       fmt::format("each of the graph's {} sites gets {}, so leave this "
                                   "key out",
                                   graph.sites->size(), by_demand ? "its demand" : "one user"));
  }
  return sites;
}

std::vector<std::size_t> users_by_site(const GraphModel& graph) {
  return graph.demands ? *graph.demands : std::vector<std::size_t>(graph.sites->size(), 1);
}

TrafficType planned_traffic() {
  const auto prepare = [](const Settings& /*settings*/, const TrafficContext& context) {
    const GraphModel& graph = context.study.graph;
    if (!graph.sites) {
      throw InputError("a plan needs a graph with sites, such as `file`, `sites` or `cost259`");
    }
    return prepare_reveal({{"cluster", "n"},
                           {"order", "given"},
                           {"demand", graph.demands != nullptr},
                           {"blocked", "stay"}},
                          context);
  };
  return {.name = "plan",
          .help = "The users of a channel plan.",
          .parameters =
              {{.name = "demand", .type = Parameter::Type::flag, .help = "", .fallback = true}},
          .prepare = prepare};
}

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
                         {.name = "demand",
                          .type = Type::flag,
                          .help = "Each site has as many users as its file demands, not one.",
                          .optional = true},
                         blocked_parameter(Blocked::stay)},
          .prepare = prepare_reveal};
}

}  // namespace chromasim
