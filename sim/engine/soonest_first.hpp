#pragma once

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstdint>
#include <vector>

namespace chromasim {

/// Times that may still move, each in a numbered slot. The `EventQueue` is for those that are
/// fixed.
///
/// A few slots are simply searched. Many have a tournament tree, which is played again only when it
/// is asked: one change then costs the logarithm of their number, and many changes a step each.
class SoonestFirst {
 public:
  struct Entry {
    double time = HUGE_VAL;
    std::uint32_t slot = 0;
  };

  /// A slot's time is infinite until it is set.
  void set(std::size_t slot, double time) {
    if (slot >= times_.size()) [[unlikely]] {
      times_.resize(slot + 1, HUGE_VAL);
    }
    times_[slot] = time;
    if (leaves_ > 0) {
      notice(slot);
    }
  }
  void clear(std::size_t slot) { set(slot, HUGE_VAL); }

  /// Moves the time of the last slot to `slot`, and has one slot fewer.
  void replace_by_last(std::size_t slot) {
    set(slot, times_.back());
    clear(times_.size() - 1);
    times_.pop_back();
  }

  /// Of equal times, that of the lowest slot.
  Entry soonest() {
    if (times_.size() > few) {
      return play();
    }
    leaves_ = 0;
    Entry best;
    for (std::uint32_t slot = 0; slot < times_.size(); ++slot) {
      best.slot = times_[slot] < best.time ? slot : best.slot;
      best.time = std::min(best.time, times_[slot]);
    }
    return best;
  }

 private:
  static constexpr std::size_t few = 16;

  void notice(std::size_t slot) {
    changed_.push_back(static_cast<std::uint32_t>(slot));
    if (slot >= leaves_ || 4 * changed_.size() > leaves_) {
      leaves_ = 0;
    }
  }

  void set_leaf(std::uint32_t slot) {
    nodes_[leaves_ + slot] = {slot < times_.size() ? times_[slot] : HUGE_VAL, slot};
  }

  void play_node(std::size_t node) {
    const std::size_t left = 2 * node;
    nodes_[node] =
        nodes_[left + static_cast<std::size_t>(nodes_[left + 1].time < nodes_[left].time)];
  }

  Entry play() {
    if (leaves_ == 0) {
      changed_.clear();
      leaves_ = std::bit_ceil(times_.size());
      nodes_.resize(2 * leaves_);
      for (std::uint32_t slot = 0; slot < leaves_; ++slot) {
        set_leaf(slot);
      }
      for (std::size_t node = leaves_ - 1; node > 0; --node) {
        play_node(node);
      }
    }
    for (const std::uint32_t slot : changed_) {
      set_leaf(slot);
      for (std::size_t node = (leaves_ + slot) / 2; node > 0; node /= 2) {
        const std::uint32_t earlier_winner = nodes_[node].slot;
        play_node(node);
        if (earlier_winner != slot && nodes_[node].slot != slot) {
          break;  // it has lost here both times, so nothing changes above
        }
      }
    }
    changed_.clear();
    return nodes_[1];
  }

  std::vector<double> times_;
  /// It is 0 while the tree must be built anew.
  std::size_t leaves_ = 0;
  /// The root is node 1, the children of node n are 2n and 2n + 1, and the leaves come last.
  std::vector<Entry> nodes_;
  /// The slots that were set since the tree was played.
  std::vector<std::uint32_t> changed_;
};

}  // namespace chromasim
