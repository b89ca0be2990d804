// Plans a triangle of sites on two channels, and prints what changes.

#include <iostream>

#include <chromasim/plan.hpp>

int main() {
  const chromasim::StudySource source{
      .text = "{colors: 2, sharing: true, graph: {model: file, path: links, weights: true}}",
      .inputs = {{"links", "source,target,weight\na,b,4\nb,c,2\na,c,1\n"},
                 {"today", "site,channel\na,1\nb,1\nc,1\n"}}};
  const chromasim::NetworkPlan plan = chromasim::plan_network(source, {.current = "today"});
  std::cout << "from " << plan.before.interference << " to " << plan.score.interference << " with "
            << plan.score.changes << " change\n";
  for (const chromasim::PlannedUser& user : plan.users) {
    if (user.channel != user.was) {
      std::cout << user.site << ": " << user.was.value_or(0) << " -> " << user.channel.value_or(0)
                << '\n';
    }
  }
}
