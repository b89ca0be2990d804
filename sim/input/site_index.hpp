#pragma once

#include <optional>
#include <string>
#include <unordered_map>

#include "chromasim/site_graph.hpp"

namespace chromasim {

/// Finds sites by name. A number matches however it is spelled: `07` and `7.0` are `7`.
class SiteIndex {
 public:
  /// `sites` must outlive it.
  explicit SiteIndex(const SiteGraph& sites);

  [[nodiscard]] std::optional<Site> find(std::string_view name) const;
  /// For a message, such as "one of the graph's sites, '1' to '49'".
  [[nodiscard]] std::string expectation() const;

 private:
  const SiteGraph* sites_;
  std::unordered_map<std::string, Site> by_name_;
};

/// What names have in common that differ only in letter case, or in how Unicode encodes their
/// letters.
std::string folded_site_name(const std::string& name);

/// A warning if two of the names differ only in that way.
std::optional<std::string> doubt_about_case(const std::vector<std::string>& names);

/// A whole number in its plainest spelling, and other text as it is.
std::string plain_name(std::string_view name);

}  // namespace chromasim
