#pragma once

#include <map>
#include <memory>

#include "chromasim/colorer.hpp"

namespace chromasim {

/// Lets any colorer work with widths that adapt. A user for whom no block of its own width is left
/// gets the widest narrower one, and a wider one again as soon as there is one.
class WidthFallback final : public Colorer {
 public:
  /// To widen a user is a change. Unless it `may_widen`, a user stays narrow.
  WidthFallback(std::unique_ptr<Colorer> colorer, bool may_widen)
      : colorer_(std::move(colorer)), may_widen_(may_widen) {}

  void decide(Decision& decision) override;
  void notice_departure(const Graph& graph, const Coloring& coloring, Vertex v) override;
  bool may_keep(const Graph& graph, Vertex v, Color color) override {
    return colorer_->may_keep(graph, v, color);
  }
  void notice_move(const Graph& graph, const Coloring& coloring, Vertex v, Site to) override {
    colorer_->notice_move(graph, coloring, v, to);
  }
  void notice_color(const Graph& graph, const Coloring& coloring, Vertex v, Color from) override;

 private:
  struct Narrowed {
    std::size_t from;
    std::size_t to;
  };

  Color any_color(const Coloring& coloring, Vertex v);
  bool take_widest(Coloring& coloring, Vertex v, std::size_t narrowest, std::size_t widest);
  void widen(Coloring& coloring);

  std::unique_ptr<Colorer> colorer_;
  bool may_widen_;
  std::map<Vertex, Narrowed> narrowed_;
  ColorSet scratch_;
};

}  // namespace chromasim
