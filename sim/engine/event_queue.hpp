#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <stdexcept>
#include <utility>
#include <vector>

namespace chromasim {

/// Events at the same time happen in this order, and within one kind in the order of scheduling.
///
/// So a period ends after the clusters that carry its end as their time, and before a single
/// user's event at that time; and whoever leaves makes room for whoever comes.
enum class EventKind : std::uint8_t {
  cluster_departure,
  cluster_arrival,
  period_end,
  departure,
  move,
  arrival,
  hold_end,
  outage_end,
  outage,
};

struct Event {
  /// In periods, from 0.
  double time = 0;
  EventKind kind = EventKind::arrival;
  /// Whom or what it concerns. Only its source knows the meaning.
  std::uint32_t subject = 0;
};

/// The pending events and the clock.
///
/// Only the soonest few are searched. Those after them lie unsorted in the buckets of a calendar,
/// and the rest in one pile, from which a new calendar is made when this one is used up. An event
/// then costs constant time on average. If many fall close together, they are kept in a heap.
class EventQueue {
 public:
  [[nodiscard]] double now() const { return now_; }
  [[nodiscard]] bool empty() const { return size_ == 0; }

  void schedule(const Event& event) {
    if (!(event.time >= now_)) {
      throw std::logic_error("an event cannot be scheduled in the past");
    }
    const std::uint64_t rank = static_cast<std::uint64_t>(event.kind) << kind_shift | scheduled_++;
    file({event.time + 0.0, rank, event.subject});  // never −0
    if (++size_ > outgrown_at_) [[unlikely]] {
      make_calendar();
    }
  }

  /// Takes the next event, and moves the clock to it. The queue must not be empty.
  Event advance() {
    if (soon_.empty()) {
      open_bucket();
    }
    const Entry entry = pop();
    --size_;
    now_ = entry.time;
    return {entry.time, static_cast<EventKind>(entry.rank >> kind_shift), entry.subject};
  }

  /// The next event, which stays in the queue. The queue must not be empty.
  Event peek() {
    if (soon_.empty()) {
      open_bucket();
    }
    const Entry& entry = is_heap_ ? soon_.front() : *std::ranges::min_element(soon_, before);
    return {entry.time, static_cast<EventKind>(entry.rank >> kind_shift), entry.subject};
  }

  /// Moves the clock on, for something that happens before the next event.
  void skip_to(double time) { now_ = std::max(now_, time); }

 private:
  static constexpr unsigned kind_shift = 56;
  /// So few need neither a heap nor a calendar.
  static constexpr std::size_t few = 16;

  struct Entry {
    double time;
    std::uint64_t rank;  // the kind, then the order of scheduling
    std::uint32_t subject;
  };

  /// Without a branch. The bits of times from 0 on are ordered as the times are.
  static bool before(const Entry& a, const Entry& b) {
    return std::bit_cast<std::uint64_t>(a.time) <
           std::bit_cast<std::uint64_t>(b.time) + static_cast<std::uint64_t>(a.rank < b.rank);
  }

  /// Field by field, since a wide copy of fields that were just written stalls the processor.
  static void append(std::vector<Entry>& entries, const Entry& entry) {
    entries.emplace_back(entry.time, entry.rank, entry.subject);
  }

  [[gnu::always_inline]] void file(const Entry& entry) {
    const double position = (entry.time - start_) * buckets_a_period_;
    if (position >= bucket_count_) {
      append(pile_, entry);
    } else if (position >= static_cast<double>(next_bucket_)) {
      append(buckets_[static_cast<std::int64_t>(position)], entry);
    } else {
      push(entry);
    }
  }

  void push(const Entry& entry) {
    append(soon_, entry);
    if (is_heap_ || soon_.size() > few) [[unlikely]] {
      restore_heap();
    }
  }

  Entry pop() {
    if (is_heap_) [[unlikely]] {
      return pop_heap();
    }
    const auto first = std::min_element(soon_.begin(), soon_.end(), before);
    const Entry entry{first->time, first->rank, first->subject};
    const Entry& last = soon_.back();
    first->time = last.time;
    first->rank = last.rank;
    first->subject = last.subject;  // as in `append`

    soon_.pop_back();
    return entry;
  }

  void restore_heap();
  Entry pop_heap();
  void open_bucket();
  void make_calendar();

  std::vector<Entry> soon_;
  bool is_heap_ = false;
  std::vector<std::vector<Entry>> buckets_;
  std::vector<Entry> pile_;
  std::vector<Entry> spare_;
  // Without a calendar, every position is 0 and before the next bucket.
  double start_ = 0;
  double buckets_a_period_ = 0;
  double bucket_count_ = 1;
  std::int64_t next_bucket_ = 1;

  std::size_t size_ = 0;
  std::size_t outgrown_at_ = few;
  std::uint64_t scheduled_ = 0;
  double now_ = 0;
};

}  // namespace chromasim
