#pragma once

#include <span>
#include <vector>

#include "algorithms/radio/radio.hpp"

namespace chromasim {

/// Each user's sender and receiver, and the powers between them.
///
/// A draw is a hash of the seed and of whom it is for. So it takes no memory, and depends neither
/// on the colorer nor on when it is asked for.
class RadioLinks {
 public:
  /// `radio` must outlive it.
  RadioLinks(const Radio& radio, std::uint64_t seed);

  /// The newcomer's sender is `site`, or stands `at` that place if there are no sites.
  void place(Vertex v, UserId id, Site site, Point2 at);
  /// A hand-off draws the receiver's place, shadowing and fading anew, also on the way back to a
  /// site that it has left. A traveller in the plane takes its draws along.
  void move(Vertex v, Site site, Point2 at);

  /// Among cells, this takes the place of both, and a newcomer has no powers until it is called.
  void move(Vertex v, const Reception& reception);

  /// It matters only if the radio spreads a sender's power over its block.
  void set_width(Vertex v, std::size_t width);

  [[nodiscard]] UserId id(Vertex v) const { return links_[v].id; }
  [[nodiscard]] Point2 sender(Vertex v) const { return links_[v].sender; }
  [[nodiscard]] Point2 receiver(Vertex v) const { return links_[v].receiver; }
  /// The wanted power on each color, in milliwatts.
  [[nodiscard]] double signal(Vertex v) const { return links_[v].signal; }
  /// Among cells: what the wanted power has lost before fading, in dB.
  [[nodiscard]] double coupling_loss(Vertex v) const { return coupling_losses_[v]; }
  /// What the receiver of `to` gets from the sender of `from`, as a share of its wanted power.
  [[nodiscard]] double ratio(Vertex from, Vertex to) const {
    return row_length_ > 0 ? rows_[to * row_length_ + sites_[from]] : computed_ratio(from, to);
  }
  /// The same for a site that sends its whole power on each color.
  [[nodiscard]] double site_ratio(Site from, Vertex to) const {
    return row_length_ > 0 ? rows_[to * row_length_ + from] : computed_site_ratio(from, to);
  }
  /// Whether `ratios` has any.
  [[nodiscard]] bool has_rows() const { return row_length_ > 0; }
  /// That for each site as the sender. It is empty unless the sites are few.
  [[nodiscard]] std::span<const double> ratios(Vertex to) const {
    return std::span(rows_).subspan(to * row_length_, row_length_);
  }
  /// Under full load: the sum of those over the other sites, for each group of `ColorPowers`.
  [[nodiscard]] std::span<const double> loads(Vertex to) const {
    return std::span(loads_).subspan(to * groups_, groups_);
  }

 private:
  struct Link {
    Point2 sender;
    Point2 receiver;
    UserId id = 0;
    /// Stands for the user in its draws: its id, hashed once more at each hand-off.
    std::uint64_t key = 0;
    double signal = 0;
    /// The share of its sender's power that goes to each of its colors.
    double density = 1;
  };

  struct HeardSite {
    Site site;
    float ratio = 0;
  };

  void settle(Vertex v, Site site, Point2 at);
  void fill_row(Vertex v);
  void sum_loads(Vertex v);
  [[nodiscard]] bool is_varied() const { return radio_->shadowing > 0 || radio_->fades; }
  [[nodiscard]] Point2 draw_offset(std::uint64_t user, Site site) const;
  [[nodiscard]] double computed_ratio(Vertex from, Vertex to) const;
  [[nodiscard]] double computed_site_ratio(Site from, Vertex to) const;
  [[nodiscard]] double mean_power(Site site, Point2 sender, Vertex to) const;
  [[nodiscard]] double varied(double mean, std::uint64_t sender, std::uint64_t receiver) const;
  [[nodiscard]] Point2 place_of(Site site) const;
  [[nodiscard]] double squared_rise(Site from, Site to) const;

  const Radio* radio_;
  std::uint64_t place_seed_;
  std::uint64_t power_seed_;
  std::vector<Link> links_;  // by vertex, as are `sites_`
  std::vector<Site> sites_;
  /// With few sites, a row for each user: its ratio for each of them.
  std::vector<double> rows_;
  std::size_t row_length_ = 0;
  std::vector<double> loads_;
  std::size_t groups_ = 0;
  // Among cells, by vertex. With a cutoff, the sites that a user hears take the place of its row.
  std::vector<double> coupling_losses_;
  std::vector<std::vector<HeardSite>> heard_;
};

}  // namespace chromasim
