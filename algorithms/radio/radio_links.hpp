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

  /// The user's sender is `site`, or stands `at` that place if there are no sites.
  void place(Vertex v, UserId id, Site site, Point2 at);

  [[nodiscard]] UserId id(Vertex v) const { return links_[v].id; }
  [[nodiscard]] Point2 sender(Vertex v) const { return links_[v].sender; }
  [[nodiscard]] Point2 receiver(Vertex v) const { return links_[v].receiver; }
  /// The wanted power, in milliwatts.
  [[nodiscard]] double signal(Vertex v) const { return links_[v].signal; }
  /// What the receiver of `to` gets from the sender of `from`, as a share of its wanted power.
  [[nodiscard]] double ratio(Vertex from, Vertex to) const {
    return row_length_ > 0 ? rows_[to * row_length_ + sites_[from]] : computed_ratio(from, to);
  }
  /// The same for each site as the sender. It is empty unless the sites are few.
  [[nodiscard]] std::span<const double> ratios(Vertex to) const {
    return std::span(rows_).subspan(to * row_length_, row_length_);
  }

 private:
  struct Link {
    Point2 sender;
    Point2 receiver;
    UserId id = 0;
    double signal = 0;
  };

  void fill_row(Vertex v);
  [[nodiscard]] bool is_varied() const { return radio_->shadowing > 0 || radio_->fades; }
  [[nodiscard]] Point2 draw_offset(UserId id, Site site) const;
  [[nodiscard]] double computed_ratio(Vertex from, Vertex to) const;
  [[nodiscard]] double mean_power(Site site, Point2 sender, Vertex to) const;
  [[nodiscard]] double varied(double mean, std::uint64_t sender, UserId receiver) const;
  [[nodiscard]] Point2 place_of(Site site) const;

  const Radio* radio_;
  std::uint64_t place_seed_;
  std::uint64_t power_seed_;
  std::vector<Link> links_;  // by vertex, as are `sites_`
  std::vector<Site> sites_;
  /// With few sites, a row for each user: its ratio for each of them.
  std::vector<double> rows_;
  std::size_t row_length_ = 0;
};

}  // namespace chromasim
