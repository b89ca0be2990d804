#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "algorithms/constraints/spectrum.hpp"

namespace chromasim {

/// A Wi-Fi band in one region: which color stands for which channel, and what the law asks there.
///
/// A color is a 20 MHz channel. In 5 and 6 GHz, some colors stand for no channel, so that every
/// aligned block of 2, 4 or 8 channels is a real one of 40, 80 or 160 MHz. In 2.4 GHz the channels
/// are 5 MHz apart and overlap, and 40 MHz is a block of 5 colors that may start anywhere.
class Band {
 public:
  /// Throws `std::invalid_argument` unless they are among `names` and `regions`.
  Band(std::string_view name, std::string_view region);

  static std::vector<std::string> names();
  static std::vector<std::string> regions();
  /// The band and the number of the channel whose centre is at that frequency.
  static std::optional<std::pair<std::string, std::size_t>> channel_at(double megahertz);

  [[nodiscard]] const std::string& name() const { return name_; }
  [[nodiscard]] const std::string& region() const { return region_; }
  /// As in "2.4 GHz".
  [[nodiscard]] std::string title() const { return name_.substr(name_.find('-') + 1) + " GHz"; }
  /// About the middle of the band, in MHz.
  [[nodiscard]] double frequency() const { return frequency_; }
  /// Enough for the channels of all regions, since a neighbor may use any.
  [[nodiscard]] std::size_t colors() const { return channels_.size() - 1; }

  /// 0 if the color stands for no channel.
  [[nodiscard]] std::size_t channel(std::size_t color) const { return channels_[color].number; }
  /// `no_color` if no region has that channel.
  [[nodiscard]] Color color_of(std::size_t channel) const;
  [[nodiscard]] bool is_legal(std::size_t color) const { return channels_[color].is_legal; }
  /// How long an access point listens for radar before it sends there, in seconds. It is 0 on a
  /// channel that need not yield to radar.
  [[nodiscard]] double listening_time(std::size_t color) const {
    return channels_[color].listening_time;
  }
  [[nodiscard]] bool has_radar(Block block) const;
  /// The channels of `colors`, as in "36-64, 100-140".
  [[nodiscard]] std::string spell(const ColorSet& colors) const;
  /// The same for all channels, of any region.
  [[nodiscard]] std::string spell_all() const;

  /// Blocks overlap if their nearest colors are fewer than this apart: 5 in 2.4 GHz, and else 1.
  [[nodiscard]] std::size_t clear_distance() const { return is_aligned() ? 1 : 5; }
  /// The share of its spectrum that a channel has in common with those 1, 2, … colors away.
  [[nodiscard]] std::vector<double> overlaps() const;
  [[nodiscard]] bool is_aligned() const { return step_ > 1; }

  /// In MHz, the narrowest first.
  [[nodiscard]] std::vector<std::size_t> widths() const;
  /// The colors of a block that is so many MHz wide, or 0 if the band has no such block.
  [[nodiscard]] std::size_t colors_in(std::size_t megahertz) const;
  [[nodiscard]] std::size_t megahertz(std::size_t colors) const {
    return 20 + 5 * step_ * (colors - 1);
  }
  /// The real block of `width` colors whose primary channel is `primary`, if there is one. In 2.4
  /// GHz it reaches upwards, unless it `reaches_down` or would pass the region's last channel.
  [[nodiscard]] std::optional<Block> block_of(Color primary, std::size_t width,
                                              bool reaches_down = false) const;

 private:
  struct Channel {
    std::size_t number = 0;
    bool is_legal = false;
    double listening_time = 0;
  };

  std::string name_;
  std::string region_;
  double frequency_ = 0;
  /// From the number of one channel to the next, in units of 5 MHz.
  std::size_t step_ = 1;
  std::size_t widest_ = 20;
  std::vector<Channel> channels_;  // by color
};

}  // namespace chromasim
