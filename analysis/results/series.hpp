#pragma once

#include <array>
#include <cstdint>
#include <limits>
#include <vector>

namespace chromasim {

/// In memory every value is a double, and this stands for none. In the file a count is an int32,
/// and −1 does.
inline constexpr double unknown = std::numeric_limits<double>::quiet_NaN();
inline constexpr std::int32_t no_count = -1;

/// What a run records. To add a series, name it here, declare it in `all_series`, and count it in
/// `Tally`. Checkpoints store these numbers, so a new one goes last.
enum class Series : std::uint8_t {  // NOLINT(readability-enum-initial-value)
  present,
  colored,
  changes,
  arrivals,
  departures,
  blocked,
  handoffs,
  dropped,
  served,
  waiting,
  profit,
  optimum_low,
  optimum_high,
  site_arrivals,
  site_blocked,
  seconds,
  stayed,
  evicted,
  cut_off,
  class_arrivals,
  class_blocked,
  class_batch_arrivals,
  class_batch_blocked,
  impaired,
  disturbed,
  sinr_histogram,
  interference,
  interference_bound,
  occupied,
  downtime,
  throughput,
  throughput_p5,
  throughput_lost,
  site_throughput,
  sinr_sum,
  sir_histogram,
  coupling_loss_histogram,
  gave_up,
  turned_away,
  overloaded,
  offered,
  sent,
  abandoned,
  backlog,
  flow_seconds,
  finished,
  flow_time_sum,
  flow_throughput_sum,
  flow_p5_sum,
  call_time,
  call_throughput_sum,
  call_p5_sum,
  value_served,
  value_bound,
  value_offered,
  value_lost,
  exact_loss,
  // The colorers' own, whose names are in `Layout::own_series`.
  first_own,
  last_own = first_own + 7,
};

inline constexpr std::size_t most_own_series =
    static_cast<std::size_t>(Series::last_own) + 1 - static_cast<std::size_t>(Series::first_own);

constexpr Series own_series_at(std::size_t position) {
  return static_cast<Series>(static_cast<std::size_t>(Series::first_own) + position);
}
constexpr bool is_own(Series series) {
  return Series::first_own <= series && series <= Series::last_own;
}

/// What a series has one value for.
enum class Axis : std::uint8_t { site, user_class, class_batch, sinr, coupling_loss, period, run };
inline constexpr std::array all_axes{Axis::site, Axis::user_class,    Axis::class_batch,
                                     Axis::sinr, Axis::coupling_loss, Axis::period,
                                     Axis::run};
/// Along these, a run has totals over its recorded periods.
inline constexpr std::array total_axes{Axis::site, Axis::user_class, Axis::class_batch, Axis::sinr,
                                       Axis::coupling_loss};

/// The bins of `Axis::sinr` are 1 dB wide, and named by their lower edges. The outer two are open.
inline constexpr int lowest_sinr_bin = -100;
inline constexpr int highest_sinr_bin = 70;
inline constexpr std::size_t sinr_bins = highest_sinr_bin + 1 - lowest_sinr_bin;
/// A study without cells has only the highest of them, from −31 dB on.
inline constexpr std::size_t sinr_bins_without_cells = 102;
/// The same for `Axis::coupling_loss`, whose bins begin at 0 dB.
inline constexpr std::size_t coupling_loss_bins = 251;

/// A value for each of `total_axes`.
template <class T>
struct ByTotalAxis {
  T& operator[](Axis axis) { return values.at(static_cast<std::size_t>(axis)); }
  const T& operator[](Axis axis) const { return values.at(static_cast<std::size_t>(axis)); }

  std::array<T, total_axes.size()> values{};
};

/// Along each axis, its series one after the other: for example the arrivals, then the blocked.
using AxisTotals = ByTotalAxis<std::vector<double>>;

/// What a point of a study has, as far as it decides which series are recorded.
struct Features {
  bool mobility = false;
  /// Whether it has a radio, and an SINR that its users need.
  bool radio = false;
  bool radio_and_mobility = false;
  bool outages = false;
  bool late_penalty = false;
  /// Whether it matters when each user gets its first color.
  bool first_colors = false;
  /// Whether the other series do not imply how many users stayed from the period before.
  bool stayers = false;
  /// Whether some run finds the offline optimum.
  bool optimum = false;
  bool sharing = false;
  bool sharing_and_optimum = false;
  /// Whether it follows who is on the air: with a band, a throughput, or users who come back.
  bool service = false;
  /// Whether it has a throughput model, and users who are no flows.
  bool throughput = false;
  /// Whether it has throughput and outages, and users who are always on.
  bool lost_throughput = false;
  /// Whether its users are placed among masts and antennas.
  bool cells = false;
  /// Whether it matters how long users wait for their first color.
  bool waits = false;
  /// Whether users give up waiting, and whether a full queue turns them away.
  bool patience = false;
  bool queue_limit = false;
  bool flows = false;
  /// Whether it has a throughput model, and calls that come and go in continuous time.
  bool call_throughput = false;
  /// Whether users stay until they have been served, so that a backlog can grow.
  bool demands = false;
  /// Whether users are of unequal worth.
  bool values = false;
  bool values_and_optimum = false;
  /// Whether blocked and dropped users are added up, each by its value.
  bool losses = false;
  /// Whether some colorer knows what it loses in the long run.
  bool exact_loss = false;
  /// No point has this. A colorer's own series are recorded for that colorer alone.
  bool own_series = false;
};

/// The one declaration of a series. The results file, the tables, the figures and Python read it.
struct SeriesInfo {
  [[nodiscard]] constexpr bool is_recorded_with(const Features& features) const {
    return recorded_if == nullptr || features.*recorded_if;
  }

  Series series;
  const char* name;
  /// For the axis of a figure.
  const char* label;
  /// For the results file.
  const char* description;
  /// Empty for a count.
  const char* unit = "";
  /// Whether it is stored as doubles, and not as integers.
  bool real = false;
  Axis axis = Axis::period;
  /// A study has it if some point has this feature. Null for always.
  bool Features::* recorded_if = nullptr;
  /// At the points without that feature it is 0 if this is set, and else unknown.
  bool is_zero_otherwise = false;
};

constexpr SeriesInfo own_series_info(std::size_t position) {
  return {.series = own_series_at(position),
          .name = "",
          .label = "",
          .description = "the sum of what the colorer recorded in the period",
          .real = true,
          .recorded_if = &Features::own_series};
}

inline constexpr auto all_series = std::to_array<SeriesInfo>({
    {.series = Series::present,
     .name = "present",
     .label = "users present",
     .description = "users present at the end of the period"},
    {.series = Series::colored,
     .name = "colored",
     .label = "colored users",
     .description = "users who hold a color at the end of the period"},
    {.series = Series::changes,
     .name = "changes",
     .label = "color changes",
     .description = "color changes in the period"},
    {.series = Series::arrivals,
     .name = "arrivals",
     .label = "arrivals",
     .description = "users who arrived in the period"},
    {.series = Series::departures,
     .name = "departures",
     .label = "departures",
     .description = "users who left in the period"},
    {.series = Series::blocked,
     .name = "blocked",
     .label = "blocked arrivals",
     .description = "arrivals left without a color by their first decision"},
    {.series = Series::handoffs,
     .name = "handoffs",
     .label = "hand-offs",
     .description = "hand-offs in the period",
     .recorded_if = &Features::mobility,
     .is_zero_otherwise = true},
    {.series = Series::dropped,
     .name = "dropped",
     .label = "dropped users",
     .description = "users who lost their color in a hand-off",
     .recorded_if = &Features::mobility,
     .is_zero_otherwise = true},
    {.series = Series::served,
     .name = "served",
     .label = "users served",
     .description = "users who got their first color in the period",
     .recorded_if = &Features::first_colors},
    {.series = Series::waiting,
     .name = "waiting",
     .label = "time waited",
     .description = "periods that the served users had waited, in all",
     .unit = "periods",
     .real = true,
     .recorded_if = &Features::waits},
    {.series = Series::profit,
     .name = "profit",
     .label = "profit",
     .description = "what the served users earned",
     .real = true,
     .recorded_if = &Features::late_penalty},
    {.series = Series::optimum_low,
     .name = "optimum_low",
     .label = "lower bound on the optimum",
     .description = "at least this many users can be colored",
     .recorded_if = &Features::optimum},
    {.series = Series::optimum_high,
     .name = "optimum_high",
     .label = "upper bound on the optimum",
     .description = "at most this many users can be colored",
     .recorded_if = &Features::optimum},
    {.series = Series::site_arrivals,
     .name = "site_arrivals",
     .label = "arrivals at the site",
     .description = "arrivals at the site",
     .axis = Axis::site},
    {.series = Series::site_blocked,
     .name = "site_blocked",
     .label = "blocked arrivals at the site",
     .description = "blocked arrivals at the site",
     .axis = Axis::site},
    {.series = Series::seconds,
     .name = "seconds",
     .label = "time of the run",
     .description = "wall-clock seconds that the run took",
     .unit = "s",
     .real = true,
     .axis = Axis::run},
    {.series = Series::stayed,
     .name = "stayed",
     .label = "users who stayed",
     .description = "users present at the end of this period and of the one before",
     .recorded_if = &Features::stayers},
    {.series = Series::evicted,
     .name = "evicted",
     .label = "evicted users",
     .description = "users who lost their color to an outage",
     .recorded_if = &Features::outages,
     .is_zero_otherwise = true},
    {.series = Series::cut_off,
     .name = "cut_off",
     .label = "users cut off",
     .description = "evicted users who got no other color",
     .recorded_if = &Features::outages,
     .is_zero_otherwise = true},
    {.series = Series::class_arrivals,
     .name = "class_arrivals",
     .label = "arrivals of the class",
     .description = "arrivals of the class",
     .axis = Axis::user_class},
    {.series = Series::class_blocked,
     .name = "class_blocked",
     .label = "blocked arrivals of the class",
     .description = "blocked arrivals of the class",
     .axis = Axis::user_class},
    {.series = Series::class_batch_arrivals,
     .name = "class_batch_arrivals",
     .label = "arrivals of the class",
     .description = "arrivals of the class in the batch",
     .axis = Axis::class_batch},
    {.series = Series::class_batch_blocked,
     .name = "class_batch_blocked",
     .label = "blocked arrivals of the class",
     .description = "blocked arrivals of the class in the batch",
     .axis = Axis::class_batch},
    {.series = Series::impaired,
     .name = "impaired",
     .label = "impaired users",
     .description = "colored users below their SINR at the end of the period",
     .recorded_if = &Features::radio},
    {.series = Series::disturbed,
     .name = "disturbed",
     .label = "disturbed users",
     .description = "users whom another's move pushed below their SINR",
     .recorded_if = &Features::radio_and_mobility},
    {.series = Series::sinr_histogram,
     .name = "sinr_histogram",
     .label = "colored users",
     .description = "colored users by SINR, summed over the periods' ends",
     .real = true,
     .axis = Axis::sinr},
    {.series = Series::interference,
     .name = "interference",
     .label = "interference",
     .description =
         "summed weights of the pairs who share a color; in continuous time, the period's mean",
     .real = true,
     .recorded_if = &Features::sharing},
    {.series = Series::interference_bound,
     .name = "interference_bound",
     .label = "lower bound on the least interference",
     .description = "the optimum at the end of the period has at least this interference",
     .real = true,
     .recorded_if = &Features::sharing_and_optimum},
    {.series = Series::occupied,
     .name = "occupied",
     .label = "share of the time with users",
     .description = "share of the period in which any user was present",
     .real = true,
     .recorded_if = &Features::service},
    {.series = Series::downtime,
     .name = "downtime",
     .label = "share of the users off the air",
     .description = "share of the users who have no color or listen for radar; the period's mean",
     .real = true,
     .recorded_if = &Features::service},
    {.series = Series::throughput,
     .name = "throughput",
     .label = "mean throughput",
     .description = "mean throughput of the users, in Mbit/s; the period's mean",
     .unit = "Mbit/s",
     .real = true,
     .recorded_if = &Features::throughput},
    {.series = Series::throughput_p5,
     .name = "throughput_p5",
     .label = "fifth percentile of the throughput",
     .description = "fifth percentile of the users' throughputs, in Mbit/s; the period's mean",
     .unit = "Mbit/s",
     .real = true,
     .recorded_if = &Features::throughput},
    {.series = Series::throughput_lost,
     .name = "throughput_lost",
     .label = "throughput lost to outages",
     .description = "mean throughput before the first outage less the period's, in Mbit/s",
     .unit = "Mbit/s",
     .real = true,
     .recorded_if = &Features::lost_throughput},
    {.series = Series::site_throughput,
     .name = "site_throughput",
     .label = "throughput of the site",
     .description = "mean throughput of the site's users together, in Mbit/s",
     .unit = "Mbit/s",
     .real = true,
     .axis = Axis::site,
     .recorded_if = &Features::throughput},
    {.series = Series::sinr_sum,
     .name = "sinr_sum",
     .label = "sum of the SINRs",
     .description = "sum of the colored users' SINRs at the end of the period, in dB",
     .unit = "dB",
     .real = true,
     .recorded_if = &Features::cells},
    {.series = Series::sir_histogram,
     .name = "sir_histogram",
     .label = "colored users",
     .description = "colored users by SINR without the noise, summed over the periods' ends",
     .real = true,
     .axis = Axis::sinr,
     .recorded_if = &Features::cells},
    {.series = Series::coupling_loss_histogram,
     .name = "coupling_loss_histogram",
     .label = "colored users",
     .description = "colored users by the loss from their site, summed over the periods' ends",
     .real = true,
     .axis = Axis::coupling_loss,
     .recorded_if = &Features::cells},
    {.series = Series::gave_up,
     .name = "gave_up",
     .label = "users who gave up",
     .description = "users whose patience ran out while they waited",
     .recorded_if = &Features::patience,
     .is_zero_otherwise = true},
    {.series = Series::turned_away,
     .name = "turned_away",
     .label = "users turned away",
     .description = "arrivals who found the queue full",
     .recorded_if = &Features::queue_limit,
     .is_zero_otherwise = true},
    {.series = Series::overloaded,
     .name = "overloaded",
     .label = "overloaded",
     .description = "1 once the run has stopped at the limit of its backlog, and in the last "
                    "period if the backlog has kept growing",
     .recorded_if = &Features::demands,
     .is_zero_otherwise = true},
    {.series = Series::offered,
     .name = "offered",
     .label = "data offered",
     .description = "sizes of the flows that arrived in the period, in Mbit",
     .unit = "Mbit",
     .real = true,
     .recorded_if = &Features::flows},
    {.series = Series::sent,
     .name = "sent",
     .label = "data sent",
     .description = "data sent in the period, in Mbit",
     .unit = "Mbit",
     .real = true,
     .recorded_if = &Features::flows},
    {.series = Series::abandoned,
     .name = "abandoned",
     .label = "data abandoned",
     .description = "what the flows that left unfinished in the period had not sent, in Mbit",
     .unit = "Mbit",
     .real = true,
     .recorded_if = &Features::flows},
    {.series = Series::backlog,
     .name = "backlog",
     .label = "data still to send",
     .description = "what the flows present at the end of the period have left, in Mbit",
     .unit = "Mbit",
     .real = true,
     .recorded_if = &Features::flows},
    {.series = Series::flow_seconds,
     .name = "flow_seconds",
     .label = "flows present",
     .description = "time that flows were present in the period, in all, in seconds",
     .unit = "s",
     .real = true,
     .recorded_if = &Features::flows},
    {.series = Series::finished,
     .name = "finished",
     .label = "flows finished",
     .description = "flows whose last bit was sent in the period",
     .recorded_if = &Features::flows},
    {.series = Series::flow_time_sum,
     .name = "flow_time_sum",
     .label = "sum of the flow times",
     .description = "sum of the finished flows' times from arrival to last bit, in seconds",
     .unit = "s",
     .real = true,
     .recorded_if = &Features::flows},
    {.series = Series::flow_throughput_sum,
     .name = "flow_throughput_sum",
     .label = "sum of the flows' throughputs",
     .description = "sum of the finished flows' sizes over their times, in Mbit/s",
     .unit = "Mbit/s",
     .real = true,
     .recorded_if = &Features::flows},
    {.series = Series::flow_p5_sum,
     .name = "flow_p5_sum",
     .label = "fifth percentile × flows finished",
     .description = "growth in the period of the number of flows finished so far times the fifth "
                    "percentile of their throughputs, in Mbit/s",
     .unit = "Mbit/s",
     .real = true,
     .recorded_if = &Features::flows},
    {.series = Series::call_time,
     .name = "call_time",
     .label = "calls present",
     .description = "time that calls were present in the period, in all",
     .unit = "periods",
     .real = true,
     .recorded_if = &Features::call_throughput},
    {.series = Series::call_throughput_sum,
     .name = "call_throughput_sum",
     .label = "sum of the calls' throughputs",
     .description = "sum of the calls' throughputs, in Mbit/s; the period's mean",
     .unit = "Mbit/s",
     .real = true,
     .recorded_if = &Features::call_throughput},
    {.series = Series::call_p5_sum,
     .name = "call_p5_sum",
     .label = "fifth percentile × time of the calls",
     .description = "growth in the period of the calls' time so far times the fifth percentile of "
                    "their throughputs over that time, in Mbit/s",
     .unit = "Mbit/s",
     .real = true,
     .recorded_if = &Features::call_throughput},
    {.series = Series::value_served,
     .name = "value_served",
     .label = "value served",
     .description = "sum of the values of the users who hold a color at the end of the period",
     .real = true,
     .recorded_if = &Features::values},
    {.series = Series::value_bound,
     .name = "value_bound",
     .label = "upper bound on the value served",
     .description = "at most this much value can be served",
     .real = true,
     .recorded_if = &Features::values_and_optimum},
    {.series = Series::value_offered,
     .name = "value_offered",
     .label = "value offered",
     .description = "sum of the values of the users who arrived in the period",
     .real = true,
     .recorded_if = &Features::losses},
    {.series = Series::value_lost,
     .name = "value_lost",
     .label = "value lost",
     .description = "sum of the values of the users who were blocked, dropped or cut off",
     .real = true,
     .recorded_if = &Features::losses},
    {.series = Series::exact_loss,
     .name = "exact_loss",
     .label = "exact long-run loss",
     .description =
         "for MDP: the share of the calls, or of their value, that it loses in the long run",
     .real = true,
     .recorded_if = &Features::exact_loss},
    own_series_info(0),
    own_series_info(1),
    own_series_info(2),
    own_series_info(3),
    own_series_info(4),
    own_series_info(5),
    own_series_info(6),
    own_series_info(7),
});

constexpr const SeriesInfo& info(Series series) {
  return all_series[static_cast<std::size_t>(series)];
}

/// A value for each series.
template <class T>
class BySeries {
 public:
  T& operator[](Series series) { return values_[static_cast<std::size_t>(series)]; }
  const T& operator[](Series series) const { return values_[static_cast<std::size_t>(series)]; }

 private:
  std::array<T, all_series.size()> values_{};
};

using PeriodValues = BySeries<double>;

}  // namespace chromasim
