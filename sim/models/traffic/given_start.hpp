#pragma once

#include <optional>
#include <span>

#include "sim/engine/models.hpp"
#include "sim/input/event_file.hpp"

namespace chromasim {

/// A starting color that the point's rules do not allow.
class UnusableStart : public InputError {
 public:
  UnusableStart(const InputError& error, bool conflict, std::size_t colors)
      : InputError(error), is_conflict(conflict), colors_needed(colors) {}

  /// Whether a neighbor has the very same color, which no rules would allow.
  bool is_conflict;
  /// Where the user's block ends.
  std::size_t colors_needed;
};

/// Plays the instant of the start with a colorer that does nothing, so that the traffic can throw
/// if its start is unusable.
void play_start(Conditions conditions);

/// Sets the coloring that a file of events starts from.
class GivenStart final : public Colorer {
 public:
  /// `vertices` has the slot of each of the file's users. Both must outlive it. If the start is
  /// unusable, it throws `UnusableStart`, or with `may_replace` has LF color the users instead.
  GivenStart(const EventFile& file, std::span<const Vertex> vertices, bool may_replace)
      : file_(&file), vertices_(vertices), may_replace_(may_replace) {}

  void decide(Decision& decision) override;

 private:
  bool take_width(Coloring& coloring, const EventFile::StartingColor& given) const;
  [[nodiscard]] UnusableStart explain(const Coloring& coloring,
                                      const EventFile::StartingColor& given) const;

  const EventFile* file_;
  std::span<const Vertex> vertices_;
  bool may_replace_;
};

}  // namespace chromasim
