#pragma once

#include <memory>
#include <vector>

#include "chromasim/colorer.hpp"

namespace chromasim {

/// What a user does when a decision leaves it without a color.
enum class Blocked : std::uint8_t {
  retry,  ///< It is offered again at each later decision.
  stay,   ///< It remains in the graph, but is not offered again.
  leave,  ///< It leaves the graph at once.
};

struct NetworkOptions {
  std::size_t colors = 1;
  Blocked blocked = Blocked::retry;
  std::shared_ptr<const SiteGraph> sites = nullptr;
  /// Seeds the colorer's random stream.
  std::uint64_t seed = 1;
  std::shared_ptr<const detail::ColorRule> rule = nullptr;
  std::shared_ptr<const detail::Interference> radio = nullptr;
};

/// What one decision did.
struct Outcome {
  /// Users who had a color before it and have another now.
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
};

/// The users and their colors. Tell it who comes and goes, and ask a colorer to decide. It counts
/// changes and refuses a decision that breaks the rules.
class Network {
 public:
  explicit Network(const NetworkOptions& options);
  Network(const Network&) = delete;
  Network& operator=(const Network&) = delete;

  /// Adds an uncolored user. Its slot is reserved until `depart`, even if it is turned away, so
  /// the slots that users get never depend on the colorer.
  Vertex arrive(UserId id, Site site = no_site, std::size_t width = 1);
  /// Frees the slot, and tells `colorer` if it is given. Returns whether the user was still in the
  /// graph.
  bool depart(Vertex v, Colorer* colorer = nullptr);
  /// Hands a user off to another site. It keeps its color if that is free there and `colorer`
  /// agrees; otherwise it is released.
  void move(Vertex v, Site site, Colorer* colorer = nullptr);
  /// With a radio: puts the sender of a newcomer without a site, or of a traveller, at a place. A
  /// traveller whose color is not free there is released.
  void place(Vertex v, double x, double y, Colorer* colorer = nullptr);
  /// Takes the color of a user who is moving, and tells `colorer` if it is given. The next decision
  /// gives it another, or drops it.
  void release(Vertex v, Colorer* colorer = nullptr);

  /// Under spectrum rules: bars `color` at `site`, or everywhere for `no_site`, and takes it from
  /// its holders, whom it returns by id. The next decision gives them others, or cuts them off.
  std::vector<Vertex> begin_outage(Color color, Site site, Colorer* colorer = nullptr);
  void end_outage(Color color, Site site);

  /// Links two users, unless one was turned away. Their colors must not conflict.
  void link(Vertex u, Vertex v);
  /// Links an uncolored user to those of `others` who are in the graph.
  void link(Vertex v, const VertexSet& others);
  /// The same for a user who has no link yet, and faster in a large graph. `others` must not
  /// repeat.
  void link_newcomer(Vertex v, std::span<const Vertex> others);
  void unlink(Vertex u, Vertex v);

  /// Offers the waiting users to `colorer`, but for the last `withheld` of the newcomers. If it
  /// throws, or breaks the rules (`ColorerError`), the coloring is left as it was. The outcome is
  /// valid until the next decision.
  const Outcome& decide(Colorer& colorer, std::size_t withheld = 0, double time = 0);
  /// The two halves of `decide`, for a caller who assigns the colors itself. Nothing else may
  /// change the network between them.
  Decision begin_decision(std::size_t withheld = 0, double time = 0);
  const Outcome& end_decision(Colorer& colorer);

  [[nodiscard]] const Graph& graph() const { return graph_; }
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
  void set_outage(Color color, Site site, bool barred);
  void add_to_radio(Vertex v);
  void count_blocked(Vertex v);
  void verify(const Colorer& colorer) const;
  void commit();
  void treat_uncolored(Colorer& colorer, std::size_t offered);

  Graph graph_;
  Coloring coloring_;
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
