#pragma once

#include <span>
#include <vector>

#include "sim/engine/models.hpp"

namespace chromasim {

/// Follows the throughput of each user who is on the air: its peak rate, times the share of the
/// time in which it is served.
///
/// Where users take turns, those of one site who hold one block have one sender, and equal shares.
/// Each color of the block is divided among all who hold it there. Otherwise a user is its own
/// sender.
class Rates {
 public:
  /// What may differ since the last `update`.
  struct Changes {
    /// Those who have come on the air, or have another peak rate.
    std::vector<Vertex> users;
    /// Those whose users may have another share.
    std::vector<SenderId> senders;
  };

  /// `conditions` must have a throughput model, and outlive it.
  explicit Rates(const Conditions& conditions);

  /// `v` must be off the air.
  void switch_on(Vertex v, Site site, Block block);
  /// Does nothing if `v` is off the air.
  void switch_off(Vertex v);
  /// Finds the new rates and shares. The result is valid until the next call.
  const Changes& update(const Coloring& coloring);

  // Of those on the air, after an `update`.
  [[nodiscard]] SenderId sender_of(Vertex v) const { return users_[v].sender; }
  /// In Mbit/s.
  [[nodiscard]] double peak(Vertex v) const { return users_[v].peak; }
  [[nodiscard]] double share(SenderId sender) const { return senders_[sender].share; }
  [[nodiscard]] std::span<const Vertex> users_of(SenderId sender) const {
    return senders_[sender].users;
  }

 private:
  struct User {
    SenderId sender = 0;
    /// Among its sender's users.
    std::uint32_t position = 0;
    bool is_on = false;
    double peak = unknown;
  };

  struct SenderState {
    Site site;
    Block block;
    std::vector<Vertex> users;
    double airtime = 1;
    double share = 0;
    bool is_listed = false;
  };

  SenderId find_sender(Vertex v, Site site, Block block);
  void notice_turns(Site site, Block block);
  void list(SenderId sender);
  [[nodiscard]] double turn_of(const SenderState& sender) const;

  std::unique_ptr<RateModel> model_;
  bool takes_turns_;
  std::vector<User> users_;  // by vertex
  std::vector<SenderState> senders_;
  // Only where users take turns.
  std::vector<std::vector<SenderId>> by_site_;
  std::vector<SenderId> unused_;

  std::vector<Vertex> unsettled_users_;
  std::vector<SenderId> unsettled_senders_;
  std::vector<RateModel::Airtime> airtimes_;
  std::vector<double> peaks_;
  Changes changes_;
};

}  // namespace chromasim
