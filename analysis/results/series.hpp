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

/// What a run records. Every study has the series up to `blocked`. Checkpoints store these
/// numbers, so a new one goes last.
enum class Series : std::uint8_t {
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
};

/// What a series has one value for.
enum class Axis : std::uint8_t { site, user_class, class_batch, sinr, period, run };
inline constexpr std::array all_axes{Axis::site, Axis::user_class, Axis::class_batch,
                                     Axis::sinr, Axis::period,     Axis::run};
/// Along these, a run has totals over its recorded periods.
inline constexpr std::array total_axes{Axis::site, Axis::user_class, Axis::class_batch, Axis::sinr};

/// The bins of `Axis::sinr` are 1 dB wide, and named by their lower edges. The outer two are open.
inline constexpr int lowest_sinr_bin = -31;
inline constexpr std::size_t sinr_bins = 102;

/// A value for each of `total_axes`.
template <class T>
struct ByTotalAxis {
  T& operator[](Axis axis) { return values.at(static_cast<std::size_t>(axis)); }
  const T& operator[](Axis axis) const { return values.at(static_cast<std::size_t>(axis)); }

  std::array<T, total_axes.size()> values{};
};

/// Along each axis, its series one after the other: for example the arrivals, then the blocked.
using AxisTotals = ByTotalAxis<std::vector<double>>;

struct SeriesInfo {
  Series series;
  const char* name;
  const char* description;
  bool real = false;
  Axis axis = Axis::period;
};

inline constexpr auto all_series = std::to_array<SeriesInfo>({
    {Series::present, "present", "users present at the end of the period"},
    {Series::colored, "colored", "users who hold a color at the end of the period"},
    {Series::changes, "changes", "color changes in the period"},
    {Series::arrivals, "arrivals", "users who arrived in the period"},
    {Series::departures, "departures", "users who left in the period"},
    {Series::blocked, "blocked", "arrivals left without a color by their first decision"},
    {Series::handoffs, "handoffs", "hand-offs in the period"},
    {Series::dropped, "dropped", "users who lost their color in a hand-off"},
    {Series::served, "served", "users who got their first color in the period"},
    {Series::waiting, "waiting", "periods that the served users had waited, in all", true},
    {Series::profit, "profit", "what the served users earned", true},
    {Series::optimum_low, "optimum_low", "at least this many users can be colored"},
    {Series::optimum_high, "optimum_high", "at most this many users can be colored"},
    {Series::site_arrivals, "site_arrivals", "arrivals at the site", false, Axis::site},
    {Series::site_blocked, "site_blocked", "blocked arrivals at the site", false, Axis::site},
    {Series::seconds, "seconds", "wall-clock seconds that the run took", true, Axis::run},
    {Series::stayed, "stayed", "users present at the end of this period and of the one before"},
    {Series::evicted, "evicted", "users who lost their color to an outage"},
    {Series::cut_off, "cut_off", "evicted users who got no other color"},
    {Series::class_arrivals, "class_arrivals", "arrivals of the class", false, Axis::user_class},
    {Series::class_blocked, "class_blocked", "blocked arrivals of the class", false,
     Axis::user_class},
    {Series::class_batch_arrivals, "class_batch_arrivals", "arrivals of the class in the batch",
     false, Axis::class_batch},
    {Series::class_batch_blocked, "class_batch_blocked",
     "blocked arrivals of the class in the batch", false, Axis::class_batch},
    {Series::impaired, "impaired", "colored users below their SINR at the end of the period"},
    {Series::disturbed, "disturbed", "users whom another's move pushed below their SINR"},
    {Series::sinr_histogram, "sinr_histogram",
     "colored users by SINR, summed over the periods' ends", true, Axis::sinr},
});

constexpr const SeriesInfo& info(Series series) {
  return all_series[static_cast<std::size_t>(series)];
}

/// Whether the totals along one of `total_axes` are stored as doubles.
constexpr bool is_real(Axis axis) {
  return axis == info(Series::sinr_histogram).axis;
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
