#include "sim/output/animation/animation.hpp"

#include <algorithm>
#include <list>
#include <set>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "sim/output/animation/page.hpp"
#include "sim/output/animation/recorder.hpp"
#include "sim/output/animation/scene.hpp"
#include "sim/study/stored_point.hpp"
#include "sim/support/printable.hpp"

namespace chromasim {
namespace {

constexpr std::size_t most_panels = 4;
/// For each colorer: where a window ends by default, and the most that it may have. A period's end
/// counts as an event.
constexpr std::size_t usual_events = 100'000;
constexpr std::size_t most_recorded_events = 500'000;

std::vector<std::size_t> chosen_colorers(const Layout& layout,
                                         const std::vector<std::string>& names) {
  std::vector<std::size_t> chosen;
  for (const std::string& name : names) {
    const std::size_t colorer = position_of(name, layout.colorers, Place("--colorer"));
    if (std::ranges::count(chosen, colorer) == 0) {
      chosen.push_back(colorer);
    }
  }
  if (chosen.size() > most_panels) {
    throw InputError(Place("--colorer"), fmt::format("a page plays at most {} colorers, not {}",
                                                     most_panels, chosen.size()));
  }
  while (names.empty() && chosen.size() < std::min<std::size_t>(layout.colorers.size(), 2)) {
    chosen.push_back(chosen.size());
  }
  return chosen;
}

/// The runs of several colorers over some periods, as one list of steps.
class Window {
 public:
  Window(StoredPoint& stored, const AnimateOptions& options)
      : stored_(&stored),
        options_(&options),
        colorers_(chosen_colorers(stored.layout(), options.colorers)) {
    for (const std::size_t colorer : colorers_) {
      names_.push_back(stored.layout().colorers[colorer]);
      recorders_.emplace_back(stored.conditions(), options.run.replication, stored.colorer(colorer),
                              most_recorded_events);
    }
    try {
      record();
    } catch (const Recorder::Full&) {
      refuse();
    }
  }

  [[nodiscard]] const std::vector<std::string>& names() const { return names_; }
  [[nodiscard]] std::size_t last() const { return period_; }
  /// A JSON array. A step is a time and each colorer's events; the first builds the start.
  [[nodiscard]] std::string steps() const { return fmt::format("[{}]", fmt::join(steps_, ",\n")); }
  /// That first step, and the last of each period.
  [[nodiscard]] const std::vector<std::size_t>& ends() const { return ends_; }

 private:
  [[nodiscard]] std::size_t last_wanted() const {
    return options_->last > 0 ? options_->last : stored_->conditions().periods;
  }

  void record() {
    // The instant of the start counts as a period too.
    for (std::size_t i = 0; i < stored_->conditions().warmup + options_->first; ++i) {
      next_period();
    }
    std::ranges::for_each(recorders_, &Recorder::start);
    merge_steps();
    do {
      next_period();
      merge_steps();
    } while (period_ < last_wanted() && (options_->last > 0 || size() < usual_events));
  }

  void next_period() {
    const std::size_t period = period_ + 1;
    auto colorer = colorers_.begin();
    bool is_recorded = false;
    for (Recorder& recorder : recorders_) {
      if (const PeriodValues* values = recorder.next_period()) {
        stored_->compare(*colorer, period, *values);
        is_recorded = true;
      }
      ++colorer;
    }
    period_ = is_recorded ? period : 0;
    const double share = static_cast<double>(period_) / static_cast<double>(last_wanted());
    if (options_->run.progress && !options_->run.progress(share)) {
      throw Interrupted("interrupted");
    }
  }

  /// All colorers meet the same traffic, so what they do at one time makes one step.
  void merge_steps() {
    std::vector<Recorder::Steps> taken;
    std::set<double> times;
    for (Recorder& recorder : recorders_) {
      for (const auto& step : taken.emplace_back(recorder.take_steps())) {
        times.insert(step.first);
      }
    }
    for (const double time : times) {
      const double recorded = time - static_cast<double>(stored_->conditions().warmup);
      std::string step = fmt::format("[{}", std::round(recorded * 1e5) / 1e5);
      for (Recorder::Steps& steps : taken) {
        const std::string_view events = steps[time];
        step += fmt::format(",[{}]", events.substr(0, events.rfind(',')));
      }
      steps_.push_back(step + ']');
    }
    ends_.push_back(steps_.size() - 1);
  }

  [[nodiscard]] std::size_t size() const {
    return std::ranges::max_element(recorders_, {}, &Recorder::events)->events();
  }

  [[noreturn]] void refuse() const {
    const std::string limit =
        fmt::format("a page holds at most {} events for a colorer", most_recorded_events);
    if (period_ < options_->first) {
      throw InputError(
          fmt::format("{}, and period {} alone needs more; run a smaller network, or with less "
                      "traffic a period",
                      limit, options_->first));
    }
    throw InputError(fmt::format("{}; from period {} that allows up to --to {}", limit,
                                 options_->first, period_));
  }

  StoredPoint* stored_;
  const AnimateOptions* options_;
  std::vector<std::size_t> colorers_;
  std::vector<std::string> names_;
  std::list<Recorder> recorders_;  // they cannot move
  std::size_t period_ = 0;         // the latest that all have finished
  std::vector<std::string> steps_;
  std::vector<std::size_t> ends_;
};

/// Which run it is, for the page's heading.
std::vector<std::string> facts_of(const StoredPoint& stored, const ReplayOptions& run) {
  const Layout& layout = stored.layout();
  std::vector<std::string> facts{fmt::format("{} colors", stored.conditions().colors)};
  const std::vector<Cell> labels = layout.labels(run.point, 0);
  for (std::size_t i = 0; i < layout.swept.size(); ++i) {
    facts.push_back(fmt::format("{} = {}", layout.swept[i].key, cell_text(labels[i + 1])));
  }
  facts.push_back(fmt::format("point {}, replication {}", run.point, run.replication));
  return facts;
}

/// No text in the data can end its script element, since no `<` is left in it.
std::string page_with(std::string_view data) {
  constexpr std::string_view marker = "{run}";
  const std::string_view page = animation_page();
  std::string html(page.substr(0, page.find(marker)));
  for (const char& each : data) {
    html += each == '<' ? "\\u003c" : std::string_view(&each, 1);
  }
  return html.append(page.substr(page.find(marker) + marker.size()));
}

}  // namespace

Animation animate_run(const std::filesystem::path& results, const AnimateOptions& options) {
  StoredPoint stored(results, options.run);
  stored.check_period("--from", options.first);
  stored.check_period("--to", options.last);
  if (options.last > 0 && options.last < options.first) {
    throw InputError(Place("--to"), fmt::format("the window would end before period {}, where it "
                                                "begins",
                                                options.first));
  }
  Json run = describe_scene(stored.conditions());
  const Window window(stored, options);
  const std::string periods = fmt::format("periods {} to {} of {}", options.first, window.last(),
                                          stored.conditions().periods);
  std::vector<std::string> facts = facts_of(stored, options.run);
  facts.insert(facts.begin(), "Plays " + periods);
  std::vector<std::string> warnings = stored.warnings();
  if (run.at("adversary") && window.names().size() > 1) {
    warnings.emplace_back("an adversary answers each colorer, so their links differ");
  }
  run.update({{"title", stored.layout().name},
              {"facts", facts},
              {"warnings", warnings},
              {"colorers", window.names()},
              {"classes", stored.layout().classes},
              {"first", options.first},
              {"last", window.last()},
              {"ends", window.ends()}});
  std::string data = json_text(run);
  data.insert(data.size() - 1, ",\n\"steps\":" + window.steps());
  return {page_with(data),
          printable(fmt::format("{}, {}", fmt::join(window.names(), " and "), periods)), warnings};
}

}  // namespace chromasim
