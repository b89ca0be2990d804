#pragma once

#include <memory>
#include <vector>

#include "chromasim/colorer.hpp"

namespace chromasim {

struct Reception;

/// What a user does when a decision leaves it without a color.
enum class Blocked : std::uint8_t {
  retry,  ///< It is offered again at each later decision.
  stay,   ///< It remains in the graph, but is not offered again.
  leave,  ///< It leaves the graph at once.
  /// As `retry`, and a user who finds no color after an outage is not cut off, but waits too.
  /// A scenario calls it `return`.
  come_back,
  /// As `stay`, until the caller has it offered again. The simulator's queue does so.
  wait,
};

/// What stays the same for the life of a `Network`.
struct NetworkOptions {
  /// k, the number of colors.
  std::size_t colors = 1;
  Blocked blocked = Blocked::retry;
  /// If set, users arrive at these sites, and their links follow from that.
  std::shared_ptr<const SiteGraph> sites = nullptr;
  /// Seeds the colorer's random stream.
  std::uint64_t seed = 1;
  /// The spectrum rules, the radio and sharing. Only the simulator can supply them.
  std::shared_ptr<const Spectrum> spectrum = nullptr;
  std::shared_ptr<const detail::Interference> radio = nullptr;
  std::shared_ptr<const Sharing> sharing = nullptr;
};

/// What one decision did.
struct Outcome {
  /// Users who had a color before it and have another now, or another width.
  std::size_t changes = 0;
  /// Users who were offered for the first time and got no color, and their sites if there are any.
  std::size_t blocked = 0;
  std::vector<Site> blocked_at;
  /// Users who lost their color in a hand-off and got no other.
  std::size_t dropped = 0;
  /// Users whose color differs from before, first colors included.
  std::vector<Vertex> assigned;
  /// Users who left the graph: the dropped, the cut off, and the blocked under `Blocked::leave`.
  std::vector<UserId> turned_away;
  /// Users who lost their color to an outage and got no other.
  std::size_t cut_off = 0;
  /// The slots of those who were blocked.
  std::vector<Vertex> blocked_users;
  /// The slots of those who were turned away, in the same order.
  std::vector<Vertex> turned_away_users;
};

/// The users and their colors. Tell it who comes and goes, and ask a colorer to decide. It counts
/// changes and refuses a decision that breaks the rules.
class Network {
 public:
  /// A network without users. Throws `std::invalid_argument` if there is no color.
  explicit Network(const NetworkOptions& options);
  Network(const Network&) = delete;
  Network& operator=(const Network&) = delete;

  /// Adds an uncolored user. Its slot is reserved until `depart`, even if it is turned away, so
  /// the slots that users get never depend on the colorer.
  Vertex arrive(UserId id, Site site = no_site, std::size_t width = 1);
  /// Under spectrum rules: lets colorers choose the width of the newcomer `v` within these limits.
  void allow_widths(Vertex v, std::size_t narrowest, std::size_t widest);
  /// Says what it is worth to serve the newcomer `v`.
  void set_value(Vertex v, double value) { graph_.set_value(v, value); }
  /// Frees the slot, and tells `colorer` if it is given. Returns whether the user was still in the
  /// graph.
  bool depart(Vertex v, Colorer* colorer = nullptr);
  /// Hands a user off to another site. It keeps its color if that is free there and `colorer`
  /// agrees; otherwise it is released.
  void move(Vertex v, Site site, Colorer* colorer = nullptr);
  /// With a radio: puts the sender of a newcomer without a site, or of a traveller, at a place. A
  /// traveller whose color is not free there is released.
  void place(Vertex v, double x, double y, Colorer* colorer = nullptr);
  /// For the simulator's radio among cells: gives a user its powers, and its site if that is new.
  void receive(Vertex v, const Reception& reception, Colorer* colorer = nullptr);
  /// Takes the color of a user who is moving, and tells `colorer` if it is given. The next decision
  /// gives it another, or drops it.
  void release(Vertex v, Colorer* colorer = nullptr);

  /// Under `Blocked::wait`: the latest newcomer waits without having been offered.
  void set_newcomer_aside();
  /// Under `Blocked::wait`: the next decision offers `v`, who is waiting.
  void offer_again(Vertex v);

  /// Under spectrum rules: bars `color` at `site`, or everywhere for `no_site`, and takes it from
  /// its holders, whom it returns by id. The next decision gives them others, or cuts them off.
  std::vector<Vertex> begin_outage(Color color, Site site, Colorer* colorer = nullptr);
  /// Makes `color` usable again where `begin_outage` barred it.
  void end_outage(Color color, Site site);

  /// Links two users, unless one was turned away. Their colors must not conflict.
  void link(Vertex u, Vertex v);
  /// Links an uncolored user to those of `others` who are in the graph.
  void link(Vertex v, const VertexSet& others);
  /// The same for a user who has no link yet, and faster in a large graph. `others` must not
  /// repeat.
  void link_newcomer(Vertex v, std::span<const Vertex> others);
  /// Removes a link, unless one of the users was turned away.
  void unlink(Vertex u, Vertex v);

  /// Offers the waiting users to `colorer`, but for the last `withheld` of the newcomers. If it
  /// throws, or breaks the rules (`ColorerError`), the coloring is left as it was. The outcome is
  /// valid until the next decision.
  const Outcome& decide(Colorer& colorer, std::size_t withheld = 0, double time = 0);
  /// The first half of `decide`, for a caller who assigns the colors itself. Nothing else may
  /// change the network until `end_decision`.
  Decision begin_decision(std::size_t withheld = 0, double time = 0);
  /// The second half: checks the coloring, counts, and removes those who must leave.
  const Outcome& end_decision(Colorer& colorer);

  /// The users present, and their links.
  [[nodiscard]] const Graph& graph() const { return graph_; }
  /// Their colors.
  [[nodiscard]] const Coloring& coloring() const { return coloring_; }
  /// The slots of all users who arrived and have not departed, turned away or not.
  [[nodiscard]] const VertexSet& reserved() const { return reserved_; }
  /// The users who have not been offered yet, in order of arrival.
  [[nodiscard]] std::span<const Vertex> newcomers() const {
    return std::span(waiting_).subspan(retrying_);
  }

 private:
  [[nodiscard]] bool both_here(Vertex u, Vertex v) const;
  void require_uncolored(Vertex v) const;
  void set_outage(Color color, Site site, bool begins);
  void add_to_radio(Vertex v);
  template <class... Where>
  void move_link(Vertex v, const Where&... where);
  void change_site(Vertex v, Site site, Colorer* colorer);
  void release_unless_kept(Vertex v, Colorer* colorer, bool has_new_site);
  void count_blocked(Vertex v);
  void verify(const Colorer& colorer) const;
  void serve_the_rest(Colorer& colorer);
  void commit();
  void commit_widths();
  void treat_uncolored(Colorer& colorer, std::size_t offered);

  Graph graph_;
  Coloring coloring_;
  bool has_rules_;
  Blocked policy_;
  Random random_;
  VertexSet reserved_;
  VertexSet moved_;
  VertexSet evicted_;  // among `moved_`
  std::vector<Vertex> free_slots_;
  std::vector<Vertex> waiting_;
  std::size_t retrying_ = 0;  // how many of `waiting_`, from its front, were offered before
  std::size_t offered_ = 0;   // how many of `waiting_` the current decision offers
  Outcome outcome_;
};

}  // namespace chromasim
