#include "sim/input/site_index.hpp"

#include <algorithm>
#include <cstdlib>
#include <memory>

#include <fmt/format.h>
#include <utf8proc.h>

#include "chromasim/parameters.hpp"
#include "sim/input/error.hpp"
#include "sim/input/numbers.hpp"

namespace chromasim {

std::string plain_name(std::string_view name) {
  // As a name, 1e3 or 1_2 is no number.
  const bool is_plain = name.find_first_not_of("0123456789.") == std::string_view::npos;
  const auto number = is_plain ? parse_count(name) : std::nullopt;
  return number ? std::to_string(*number) : std::string(name);
}

std::string folded_site_name(const std::string& name) {
  if (std::ranges::all_of(name, [](char byte) { return static_cast<unsigned char>(byte) < 128; })) {
    return fold_name(name);
  }
  const std::unique_ptr<utf8proc_uint8_t, decltype(&std::free)> folded(
      utf8proc_NFKC_Casefold(reinterpret_cast<const utf8proc_uint8_t*>(name.c_str())), &std::free);
  return fold_name(folded ? reinterpret_cast<const char*>(folded.get()) : name);
}

std::optional<std::string> doubt_about_case(const std::vector<std::string>& names) {
  std::unordered_map<std::string, const std::string*> by_folded;
  for (const std::string& name : names) {
    if (std::ranges::all_of(name, [](char letter) { return letter >= '0' && letter <= '9'; })) {
      continue;
    }
    if (const auto [entry, is_new] = by_folded.try_emplace(folded_site_name(name), &name);
        !is_new) {
      return fmt::format(
          "{} and {} differ only in letter case or encoding, and were taken as two sites",
          in_quotes(*entry->second), in_quotes(name));
    }
  }
  return std::nullopt;
}

SiteIndex::SiteIndex(const SiteGraph& sites) : sites_(&sites) {
  for (Site site{0}; site < sites.names().size(); ++site) {
    by_name_[sites.names()[site]] = site;
    by_name_.emplace(plain_name(sites.names()[site]), site);
  }
}

std::optional<Site> SiteIndex::find(std::string_view name) const {
  if (by_name_.empty()) {
    const std::size_t number = parse_count(name).value_or(0);
    return number >= 1 && number <= sites_->size() ? std::optional(Site{number - 1}) : std::nullopt;
  }
  auto found = by_name_.find(std::string(name));
  found = found != by_name_.end() ? found : by_name_.find(plain_name(name));
  return found != by_name_.end() ? std::optional(found->second) : std::nullopt;
}

std::string SiteIndex::expectation() const {
  return fmt::format("one of the graph's sites, {} to {}", in_quotes(sites_->name(Site{0})),
                     in_quotes(sites_->name(Site{sites_->size() - 1})));
}

}  // namespace chromasim
