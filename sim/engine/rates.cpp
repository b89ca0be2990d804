#include "sim/engine/rates.hpp"

#include <algorithm>

namespace chromasim {

Rates::Rates(const Conditions& conditions)
    : model_(conditions.make_rates(conditions)),
      takes_turns_(conditions.takes_turns),
      by_site_(takes_turns_ ? conditions.graph.sites->size() : 0) {}

/// A new one has no users yet.
SenderId Rates::find_sender(Vertex v, Site site, Block block) {
  if (!takes_turns_) {
    return static_cast<SenderId>(v);
  }
  for (const SenderId known : by_site_[site]) {
    if (senders_[known].block == block) {
      return known;
    }
  }
  if (unused_.empty()) {
    unused_.push_back(static_cast<SenderId>(senders_.size()));
  }
  by_site_[site].push_back(unused_.back());
  unused_.pop_back();
  return by_site_[site].back();
}

/// The number of users on that block has changed.
void Rates::notice_turns(Site site, Block block) {
  std::ranges::copy_if(by_site_[site], std::back_inserter(unsettled_senders_), [&](SenderId other) {
    return are_too_near(block, senders_[other].block, 1);
  });
}

void Rates::switch_on(Vertex v, Site site, Block block) {
  const SenderId sender = find_sender(v, site, block);
  users_.resize(std::max(users_.size(), v + 1));
  senders_.resize(std::max<std::size_t>(senders_.size(), sender + 1));
  SenderState& state = senders_[sender];
  if (state.users.empty()) {
    state.site = site;
    state.block = block;
    model_->switch_on(sender, site, block);
  }
  users_[v] = {sender, static_cast<std::uint32_t>(state.users.size()), true};
  state.users.push_back(v);
  unsettled_users_.push_back(v);
  if (takes_turns_) {
    notice_turns(site, block);
  } else {
    unsettled_senders_.push_back(sender);
  }
}

void Rates::switch_off(Vertex v) {
  if (v >= users_.size() || !std::exchange(users_[v].is_on, false)) {
    return;
  }
  const User user = users_[v];
  SenderState& state = senders_[user.sender];
  users_[state.users.back()].position = user.position;
  state.users[user.position] = state.users.back();
  state.users.pop_back();
  if (state.users.empty()) {
    model_->switch_off(user.sender);
  }
  if (takes_turns_ && state.users.empty()) {
    std::erase(by_site_[state.site], user.sender);
    unused_.push_back(user.sender);
  }
  if (takes_turns_) {
    notice_turns(state.site, state.block);
  }
}

/// The share of its sender's time that each user gets, in the mean over the colors of the block.
double Rates::turn_of(const SenderState& sender) const {
  if (!takes_turns_) {
    return 1;
  }
  const Block block = sender.block;
  double turns = 0;
  for (std::size_t color = block.lowest; color < block.lowest + block.width; ++color) {
    std::size_t holders = 0;
    for (const SenderId other : by_site_[sender.site]) {
      holders += are_too_near({color, 1}, senders_[other].block, 1) ? users_of(other).size() : 0;
    }
    turns += 1 / static_cast<double>(holders);
  }
  return turns / static_cast<double>(block.width);
}

void Rates::list(SenderId sender) {
  SenderState& state = senders_[sender];
  if (!state.users.empty() && !std::exchange(state.is_listed, true)) {
    changes_.senders.push_back(sender);
  }
}

const Rates::Changes& Rates::update(const Coloring& coloring) {
  changes_.users.clear();
  changes_.senders.clear();
  airtimes_.clear();
  model_->update(coloring, unsettled_users_, airtimes_);

  std::erase_if(unsettled_users_, [&](Vertex v) { return v >= users_.size() || !users_[v].is_on; });
  peaks_.resize(unsettled_users_.size());
  model_->find_peaks(coloring, unsettled_users_, peaks_);
  changes_.users.resize(peaks_.size());
  std::size_t changed = 0;
  for (std::size_t i = 0; i < peaks_.size();
       ++i) {  // without a branch, which would be hard to predict
    const Vertex v = changes_.users[changed] = unsettled_users_[i];
    changed += std::exchange(users_[v].peak, peaks_[i]) != peaks_[i] ? 1 : 0;
  }
  changes_.users.resize(changed);
  for (const auto [sender, airtime] : airtimes_) {
    senders_[sender].airtime = airtime;
    list(sender);
  }
  std::ranges::for_each(unsettled_senders_, [&](SenderId sender) { list(sender); });
  for (const SenderId sender : changes_.senders) {
    SenderState& state = senders_[sender];
    state.share = state.airtime * turn_of(state);
    state.is_listed = false;
  }
  unsettled_users_.clear();
  unsettled_senders_.clear();
  return changes_;
}

}  // namespace chromasim
