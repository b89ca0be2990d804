#pragma once

#include <cstddef>
#include <string_view>

namespace chromasim {

bool is_edge_comment(std::string_view text);

/// What the comments at the top of a SNAP or KONECT file declare.
struct EdgePreamble {
  explicit EdgePreamble(std::string_view text);

  std::size_t vertices = 0;
  std::size_t edges = 0;
  bool konect = false;
  bool bipartite = false;
  char separator = ' ';

 private:
  void read(std::string_view line);
};

}  // namespace chromasim
