#include "sim/models/topology/file_links.hpp"

#include <algorithm>

#include "sim/input/one_reading.hpp"

namespace chromasim {
namespace {

struct ListedValue {
  std::pair<Site, Site> pair;
  double value;
  bool is_weight;
};

/// All that a file says of one pair.
struct PairValues {
  void add(const ListedValue& own) {
    if (!own.is_weight) {
      separation = std::max(separation, static_cast<std::uint32_t>(own.value));
      return;
    }
    differ |= count > 0 && own.value != largest;
    sum += own.value;
    largest = std::max(largest, own.value);
    ++count;
  }

  [[nodiscard]] double weight(RepeatedWeights repeated) const {
    return repeated == RepeatedWeights::max
               ? largest
               : sum / (repeated == RepeatedWeights::mean ? std::max(count, 1.0) : 1);
  }

  std::uint32_t separation = 0;
  double sum = 0;
  double largest = 0;
  double count = 0;
  bool differ = false;
};

void refuse_repeated_pair(const PairValues& values, std::pair<Site, Site> pair,
                          const SiteGraph& sites, const Place& place) {
  std::vector<Candidate<double>> readings;
  for (std::size_t i = 0; i < repeated_weights_names.size(); ++i) {
    const double weight = values.weight(static_cast<RepeatedWeights>(i));
    readings.push_back({weight, fmt::format("repeated: {}", repeated_weights_names.at(i)),
                        fmt::to_string(weight)});
  }
  one_reading(readings, place,
              fmt::format("the pair of {} and {} has several weights",
                          in_quotes(sites.name(pair.first)), in_quotes(sites.name(pair.second))));
}

}  // namespace

std::vector<SiteLink> links_in(const GraphFile* weights, const GraphFile* separations,
                               std::optional<RepeatedWeights> repeated, const Place& place) {
  std::vector<ListedValue> all;
  for (const GraphFile* file : {weights, separations}) {
    for (std::size_t i = 0; file != nullptr && i < file->listed.size(); ++i) {
      const auto& [from, to, value] = file->listed[i];
      all.push_back({std::minmax(from, to), value, file == weights});
    }
  }
  std::ranges::stable_sort(all, {}, &ListedValue::pair);
  std::vector<SiteLink> links;
  for (auto next = all.begin(); next != all.end();) {
    const std::pair<Site, Site> pair = next->pair;
    PairValues values;
    for (; next != all.end() && next->pair == pair; ++next) {
      values.add(*next);
    }
    if (values.differ && !repeated && weights != nullptr) {
      refuse_repeated_pair(values, pair, *weights->graph, place);
    }
    const double weight =
        weights != nullptr ? values.weight(repeated.value_or(RepeatedWeights::max)) : 1;
    if (pair.first == pair.second || values.separation > 0 || values.largest > 0) {
      links.push_back({pair.first, pair.second, {weight, weight, values.separation}});
    }
  }
  return links;
}

}  // namespace chromasim
