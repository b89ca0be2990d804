#pragma once

#include <queue>

#include <boost/multi_index/identity.hpp>
#include <boost/multi_index/ranked_index.hpp>
#include <boost/multi_index_container.hpp>

#include "sim/engine/rates.hpp"
#include "sim/engine/running_percentile.hpp"

namespace chromasim {

/// Follows who is on the air and what throughput each user gets, and adds that up over time. The
/// neighbors' access points take airtime, but are not counted.
///
/// It looks at a user only after `touch`, or if the throughput model says that its rate has
/// changed.
class ServiceMeter {
 public:
  /// `conditions` must outlive it.
  explicit ServiceMeter(const Conditions& conditions);

  /// The user in that slot may have come, gone or moved, or got another block.
  void touch(Vertex v) { touched_.push_back(v); }
  /// What is lost counts from the throughput before the first outage, or from the first that is not
  /// 0.
  void notice_outage() { has_had_outage_ = true; }

  /// In continuous time: adds the levels since the last call to `values`. A period is 1 long.
  void pass_time(double now, const Coloring& coloring, PeriodValues& values);
  /// Otherwise: adds the present levels for a whole period. Nobody then listens for radar.
  void pass_period(const Coloring& coloring, PeriodValues& values);

  /// After the period's last levels.
  void end_period(PeriodValues& values);

  /// Forgets the sites' totals, and the calls' throughputs, so far.
  void start_recording();
  /// Each site's mean throughput since then, in Mbit/s; NaN for a neighbor's. It is empty without a
  /// throughput model.
  [[nodiscard]] std::vector<double> site_throughputs() const;

 private:
  struct User {
    UserId id = 0;
    Site site = no_site;
    Emission emission;
    /// It is silent until then, while it listens for radar.
    double silent_until = 0;
    bool is_counted = false;
    bool is_sending = false;
    double throughput = 0;
    /// Its time before then is in `slowest_calls_`.
    double pooled_until = 0;
  };

  /// What a site's users have sent, in Mbit/s × periods, up to the time `since`.
  struct SiteTotal {
    double throughput = 0;
    double since = 0;
    double sent = 0;
  };

  void catch_up(const Coloring& coloring, bool may_listen);
  void read_user(const Coloring& coloring, Vertex v, bool may_listen);
  [[nodiscard]] double listening_time(Block block, Block cleared) const;
  void set_sending(Vertex v, bool is_sending);
  void count(User& user, int sign);
  void pool(User& user);
  void set_throughput(Vertex v, double throughput);
  void update_throughputs(const Coloring& coloring);
  void add_levels(double until, PeriodValues& values);

  const Conditions* conditions_;
  std::optional<Rates> rates_;
  std::vector<User> users_;  // by vertex
  std::vector<Vertex> touched_;
  /// When users stop listening, the soonest first. An entry may be out of date.
  using Silence = std::pair<double, Vertex>;
  std::priority_queue<Silence, std::vector<Silence>, std::greater<>> silences_;
  double clock_ = 0;

  // Over the counted users.
  boost::multi_index_container<
      double, boost::multi_index::indexed_by<
                  boost::multi_index::ranked_non_unique<boost::multi_index::identity<double>>>>
      throughputs_;
  /// In thousandths of a bit a second, so that a term that is taken out leaves no trace.
  std::int64_t throughput_sum_ = 0;
  std::int64_t silent_ = 0;
  bool has_had_outage_ = false;
  double undisturbed_mean_ = 0;

  /// Where calls come and go: their throughputs, each for the time that it held; and all that time.
  std::optional<RunningPercentile> slowest_calls_;
  double call_time_ = 0;

  std::vector<SiteTotal> sites_;
  double recorded_from_ = 0;
};

}  // namespace chromasim
