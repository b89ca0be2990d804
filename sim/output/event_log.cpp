#include "sim/output/event_log.hpp"

#include <algorithm>
#include <utility>

#include <fmt/format.h>

#include "algorithms/constraints/constraint.hpp"
#include "sim/output/table.hpp"

namespace chromasim {
namespace {

std::vector<UserId> neighbor_ids(const Graph& graph, Vertex v) {
  std::vector<UserId> ids;
  graph.for_each_neighbor(v, [&](Vertex neighbor) { ids.push_back(graph.id(neighbor)); });
  std::sort(ids.begin(), ids.end());
  return ids;
}

std::string site_field(const Graph& graph, Vertex v) {
  return graph.sites() != nullptr ? csv_field(graph.sites()->name(graph.site(v))) : "";
}

const char* why_uncolored(const Coloring& coloring, Vertex v) {
  ColorSet colors;
  coloring.free_colors(v, colors);
  if (!colors.empty()) {
    return "refused by the colorer";
  }
  coloring.constraint().usable_colors(coloring, v, colors);
  if (colors.empty()) {
    return "no usable color";
  }
  bool only_signal_is_in_way = false;
  std::vector<Vertex> neighbors;
  colors.for_each([&](Color color) {
    neighbors.clear();
    coloring.constraint().append_neighbors_in_way(coloring, v, color, neighbors);
    only_signal_is_in_way |= neighbors.empty();
  });
  return only_signal_is_in_way ? "SINR too low" : "no free color";
}

}  // namespace

EventLog::EventLog(std::ostream& out, std::size_t replication, ChannelNumbers numbers)
    : out_(&out), unsaid_replication_(replication), numbers_(numbers) {
  out << "time,event,user,value\n";
}

template <class User, class Detail>
void EventLog::print(double time, std::string_view event, const User& user, const Detail& value) {
  if (!(*out_ << fmt::format("{},{},{},{}\n", time, event, user, value))) {
    throw std::runtime_error("cannot write the events");
  }
}

void EventLog::arrived(double time, const Graph& graph, Vertex v) {
  print(time, "arrive", graph.id(v), site_field(graph, v));
  for (const UserId neighbor : neighbor_ids(graph, v)) {
    linked(time, graph.id(v), neighbor, true);
  }
}

void EventLog::linked(double time, UserId user, UserId other, bool joined) {
  print(time, joined ? "link" : "unlink", user, other);
}

void EventLog::located(double time, UserId user, Point2 at) {
  print(time, "place", user, fmt::format("{} {}", at.x, at.y));
}

void EventLog::moving(const Graph& graph, Vertex v) {
  old_neighbors_ = neighbor_ids(graph, v);
}

void EventLog::moved(double time, const Graph& graph, Vertex v) {
  print(time, "move", graph.id(v), site_field(graph, v));
  const auto print_missing = [&](const auto& from, const auto& in, bool joined) {
    for (const UserId other : from) {
      if (!std::binary_search(in.begin(), in.end(), other)) {
        linked(time, graph.id(v), other, joined);
      }
    }
  };
  const std::vector<UserId> neighbors = neighbor_ids(graph, v);
  print_missing(old_neighbors_, neighbors, false);
  print_missing(neighbors, old_neighbors_, true);
}

void EventLog::released(double time, UserId user) {
  print(time, "color", user, 0);
}

void EventLog::classified(double time, UserId user, const UserClass& user_class) {
  print(time, "class", user, csv_field(user_class.name));
}

void EventLog::demanded(double time, UserId user, const Demand& demand) {
  for (const auto& [name, amount] :
       {std::pair("size", demand.size), std::pair("length", demand.length),
        std::pair("patience", demand.patience)}) {
    if (std::isfinite(amount)) {
      print(time, name, user, amount);
    }
  }
}

void EventLog::outage(double time, const Graph& graph, Color color, Site site, bool begins) {
  const std::string where = site != no_site ? ' ' + graph.sites()->name(site) : "";
  print(time, begins ? "outage" : "restore", "",
        csv_field(std::to_string(numbers_.channel(color)) + where));
}

void EventLog::evicted(double time, UserId user) {
  print(time, "evict", user, "");
  released(time, user);
}

void EventLog::departed(double time, UserId user) {
  print(time, "depart", user, "");
}

void EventLog::gave_up(double time, UserId user) {
  print(time, "block", user, "left during the hold");
}

void EventLog::queued(double time, UserId user) {
  print(time, "block", user, "others are waiting");
}

void EventLog::concluding(const Decision& decision) {
  refusals_.resize(decision.graph.slots());
  for (const Vertex v : decision.offered) {
    Refusal& refusal = refusals_[v];
    const UserId user = decision.graph.id(v);
    if (decision.coloring.of(v) == no_color &&
        (refusal.reason == nullptr || refusal.user != user)) {
      refusal = {user, why_uncolored(decision.coloring, v)};
    }
  }
}

void EventLog::decided(double time, const Network& network, const Outcome& outcome) {
  for (const Vertex v : outcome.assigned) {
    const UserId user = network.graph().id(v);
    if (numbers_.band != nullptr || !network.coloring().widths(v).empty()) {
      print(time, "width", user, numbers_.width(network.graph().width(v)));
    }
    print(time, "color", user, numbers_.channel(network.coloring().of(v)));
  }
  for (const Vertex v : outcome.blocked_users) {
    print(time, "block", refusals_[v].user, refusals_[v].reason);
  }
  const std::size_t replication = std::exchange(unsaid_replication_, 0);
  print(time, "decided", "", replication > 0 ? std::to_string(replication) : "");
  if (network.coloring().has_sharing()) {
    print(time, "interference", "", network.coloring().total_cost());
  }
}

void EventLog::period_ended(double time, std::size_t period) {
  print(time, "period", "", period);
}

}  // namespace chromasim
