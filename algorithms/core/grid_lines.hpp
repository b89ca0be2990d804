#pragma once

#include <algorithm>

#include <boost/container/static_vector.hpp>

namespace chromasim {

/// A row or column and those beside it, each once.
inline boost::container::static_vector<std::size_t, 3> lines_beside(std::size_t index,
                                                                    std::size_t count, bool wrap) {
  boost::container::static_vector<std::size_t, 3> lines;
  lines.push_back(index);
  const bool goes_round = wrap && count > 2;
  if (index > 0 || goes_round) {
    lines.push_back((index > 0 ? index : count) - 1);
  }
  if (index + 1 < count || goes_round) {
    lines.push_back(index + 1 < count ? index + 1 : 0);
  }
  return lines;
}

/// The one of `count` rows or columns that lies at `share` of the way.
inline std::size_t line_at(double share, std::size_t count) {
  return std::min(static_cast<std::size_t>(share * static_cast<double>(count)), count - 1);
}

}  // namespace chromasim
