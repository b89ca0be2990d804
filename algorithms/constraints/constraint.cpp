#include "algorithms/constraints/constraint.hpp"

#include "algorithms/constraints/graph_constraint.hpp"
#include "algorithms/constraints/sinr_constraint.hpp"
#include "algorithms/constraints/spacing_constraint.hpp"

namespace chromasim::detail {
namespace {

template <class Pairwise>
std::unique_ptr<Constraint> make_kind(const Graph& graph, std::shared_ptr<const Spectrum> spectrum,
                                      bool admits_by_sinr) {
  if (admits_by_sinr) {
    return std::make_unique<SinrConstraint<Pairwise>>(std::move(spectrum), graph.sites());
  }
  return std::make_unique<Pairwise>(std::move(spectrum), graph.sites());
}

}  // namespace

Constraint::Constraint(std::shared_ptr<const Spectrum> spectrum)
    : spectrum_(std::move(spectrum)),
      words_(static_cast<std::uint32_t>((words_for(spectrum_->colors + 1) + 1) / 2 * 2)),
      has_spacing_(spectrum_->has_spacing()),
      open_stride_(spectrum_->open.size() > 1 ? words_ : 0) {
  for (const ColorSet& open : spectrum_->open) {
    palette_.insert_all(open);
    may_have_closed_colors_ |= open.size() < spectrum_->colors;
    for (std::size_t i = 0; i < words_; ++i) {
      open_.push_back(open.word(i));
    }
  }
}

void Constraint::set_outage(Color color, Site site, std::size_t sites, bool begins) {
  may_have_closed_colors_ = true;
  if (site != no_site && open_stride_ == 0) {
    open_stride_ = words_;
    open_.resize(sites * words_);
    for (std::size_t i = words_; i < open_.size(); ++i) {
      open_[i] = open_[i - words_];
    }
  }
  const std::size_t end = site == no_site ? open_.size() / words_ : site + 1;
  for (Site at = site == no_site ? Site{0} : site; at < end; ++at) {
    Word& word = open_[at * words_ + color / word_bits];
    const bool is_open = !begins && spectrum_->open_at(at).contains(color);
    word = is_open ? word | bit(color) : word & ~bit(color);
  }
}

std::unique_ptr<Constraint> make_constraint(const Graph& graph, std::size_t colors,
                                            std::shared_ptr<const Spectrum> spectrum,
                                            bool admits_by_sinr) {
  if (!spectrum) {
    spectrum = std::make_shared<Spectrum>(Spectrum::without_rules(colors));
  }
  return spectrum->has_spacing() ? make_kind<SpacingConstraint>(graph, spectrum, admits_by_sinr)
                                 : make_kind<GraphConstraint>(graph, spectrum, admits_by_sinr);
}

}  // namespace chromasim::detail
