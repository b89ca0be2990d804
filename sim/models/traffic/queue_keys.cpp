#include "sim/models/traffic/queue_keys.hpp"

#include "sim/models/traffic/duration.hpp"

namespace chromasim {

std::vector<Parameter> queue_parameters(Blocked fallback) {
  Parameter blocked = blocked_parameter(fallback);
  blocked.words.emplace_back("wait");
  blocked.help =
      "What a user without a color does; return also retries after an outage; wait is a queue.";
  return joined({{blocked},
                 Duration::parameters("patience", "how long a user will wait", std::nullopt),
                 {{.name = "queue_limit",
                   .type = Parameter::Type::integer,
                   .help = "The most who may wait at a site, or in a graph without sites.",
                   .optional = true,
                   .max = most_users},
                  {.name = "max_backlog",
                   .type = Parameter::Type::integer,
                   .help = "A run stops as overloaded when it has more flows, or calls that wait.",
                   .optional = true,
                   .min = 1,
                   .max = most_users}}});
}

void read_queue(const Settings& settings, InputFiles& files, TrafficModel& model) {
  model.blocked = blocked_policy(settings);
  model.has_lengths |= model.blocked == Blocked::wait && !model.has_sizes;
  if (model.blocked == Blocked::stay && model.has_demands()) {
    throw SettingError("blocked",
                       "these users end when they have been served, so one who stays without a "
                       "color would never leave; use wait or leave");
  }
  if (const std::optional<Duration> patience = Duration::if_given(settings, "patience");
      patience && model.blocked == Blocked::wait) {
    model.queue.has_patience = true;
    model.queue.draw_patience = [law = *patience](Random& random) { return law.draw(random); };
  }
  if (settings.has("queue_limit")) {
    model.queue.limit = settings.count("queue_limit");
  }
  if (settings.has("max_backlog")) {
    model.max_backlog = settings.count("max_backlog");
  }
  for (const std::string key : {"patience.mean", "queue_limit"}) {
    if (settings.has(key) && model.blocked != Blocked::wait) {
      files.warn("traffic." + key + ": it has no effect without `blocked: wait`");
    }
  }
  if (model.max_backlog && !model.has_demands()) {
    files.warn("traffic.max_backlog: it has no effect without flows or `blocked: wait`");
  }
}

}  // namespace chromasim
