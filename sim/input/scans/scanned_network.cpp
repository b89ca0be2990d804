#include "sim/input/scans/scanned_network.hpp"

#include <cmath>
#include <set>

#include <fmt/ranges.h>

namespace chromasim {
namespace {

/// Makers derive a radio's further addresses from its first: they count up in the last byte, or
/// change the maker's three bytes, or the fourth. The first byte may change in each case.
bool may_be_one_radio(const std::string& a, const std::string& b) {
  if (a.empty() || b.empty()) {
    return false;
  }
  const auto same = [&](std::size_t first, std::size_t last) {
    return a.compare(3 * first, 3 * (last - first) + 2, b, 3 * first, 3 * (last - first) + 2) == 0;
  };
  const auto last_byte = [](const std::string& address) {
    return std::strtol(&address[15], nullptr, 16);
  };
  return (same(1, 4) && std::abs(last_byte(a) - last_byte(b)) < 16) || (same(1, 1) && same(3, 5)) ||
         (same(1, 2) && same(4, 5));
}

/// The sightings of one radio in one scan, the strongest first.
using Sightings = std::vector<const Sighting*>;

class ScanJoiner {
 public:
  ScanJoiner(const OwnScans& scans, const Band& band, double busy,
             const std::vector<std::string>& ignored)
      : scans_(&scans), band_(&band), busy_(busy), ignored_(&ignored) {}

  ScannedNetwork join() {
    list_own_sites();
    for (Site site{0}; site < scans_->scans.size(); ++site) {
      add_scan(site);
    }
    for (const auto& [ends, power] : powers_) {
      network_.powers.pairs.push_back({ends.second, ends.first, power});
    }
    warn_of_unheard_addresses();
    describe();
    return std::move(network_);
  }

 private:
  void list_own_sites() {
    std::vector<std::string>& names = network_.powers.names = scans_->sites;
    for (const auto& [site, bssid] : scans_->addresses) {
      const Site known(std::ranges::find(names, site) - names.begin());
      if (known == names.size()) {
        names.push_back(site);
        warn(fmt::format("{} has no scan, so only what the others hear of it counts",
                         in_quotes(site)));
      }
      owners_.emplace(bssid, known);
    }
    own_count_ = names.size();
    network_.access_points.resize(own_count_);
    for (const std::string& site : scans_->sites) {
      if (scans_->sites.size() > 1 &&
          std::ranges::count(scans_->addresses, site, &OwnAddress::site) == 0) {
        warn(
            fmt::format("no BSSID is listed for {}, so if it is on the air, the others take it "
                        "for a neighbor",
                        in_quotes(site)));
      }
    }
    for (const Scan& scan : scans_->scans) {
      for (const Sighting& sighting : scan.sightings) {
        if (const auto site = owner_of(sighting); site && sighting.band == band_->name()) {
          tune_own(*site, sighting);
        }
      }
    }
  }

  [[nodiscard]] std::optional<Site> owner_of(const Sighting& sighting) const {
    const auto found = owners_.find(sighting.bssid);
    return found != owners_.end() ? std::optional(found->second) : std::nullopt;
  }

  /// The real block, where a scan gives a width that the band does not have there.
  AccessPointRow row_of(const Sighting& sighting) {
    AccessPointRow row{.channel = sighting.channel,
                       .width = 20,
                       .reaches_down = sighting.reaches_down,
                       .place = sighting.place};
    for (const std::size_t width : band_->widths()) {
      const bool exists =
          band_->block_of(band_->color_of(row.channel), band_->colors_in(width), row.reaches_down)
              .has_value();
      row.width = exists && width <= sighting.width ? width : row.width;
    }
    lacks_widths_ |= sighting.width == 0;
    if (row.width < sighting.width) {
      note(fmt::format("took {} MHz on channel {} as {} MHz, the widest block that it knows there",
                       sighting.width, row.channel, row.width));
    }
    return row;
  }

  void tune_own(Site site, const Sighting& sighting) {
    AccessPointRow& known = network_.access_points[site];
    if (known.channel != 0 && known.channel != sighting.channel) {
      throw InputError(
          sighting.place,
          fmt::format("{} is on channel {} here, and on {} at {}; scan again, or give each of its "
                      "radios in this band a site of its own",
                      in_quotes(network_.powers.names[site]), sighting.channel, known.channel,
                      known.place.text()));
    }
    if (const AccessPointRow row = row_of(sighting); row.width > known.width) {
      known = row;
    }
  }

  [[nodiscard]] bool belongs_to(const Sighting& sighting, const Sightings& radio) const {
    // The beacons of one radio differ by a few dB, since they are not sent at the same instant.
    constexpr double most_difference = 8;
    const auto owner = owner_of(sighting);
    const double weaker_by = radio.front()->signal - sighting.signal;
    const auto is_same = [&](const Sighting* other) {
      if (sighting.bssid.empty()) {
        return weaker_by <= 1;
      }
      return other->bssid == sighting.bssid || (owner && owner == owner_of(*other)) ||
             (weaker_by <= most_difference && may_be_one_radio(other->bssid, sighting.bssid));
    };
    const auto has_other_owner = [&](const Sighting* other) {
      return owner && owner_of(*other).value_or(*owner) != *owner;
    };
    return radio.front()->channel == sighting.channel && std::ranges::any_of(radio, is_same) &&
           std::ranges::none_of(radio, has_other_owner);
  }

  std::vector<Sightings> radios_in(const Scan& scan) {
    Sightings heard;
    for (const Sighting& sighting : scan.sightings) {
      if (sighting.band == band_->name()) {
        heard.push_back(&sighting);
      } else if (sighting.band.empty()) {
        warn(fmt::format("left out the network at {}, whose channel is in no band that it knows",
                         sighting.place.text()));
      }
    }
    sighting_count_ += heard.size();
    std::ranges::stable_sort(heard, std::greater(), &Sighting::signal);
    std::vector<Sightings> radios;
    for (const Sighting* sighting : heard) {
      const auto radio =
          std::ranges::find_if(radios, [&](const auto& own) { return belongs_to(*sighting, own); });
      (radio != radios.end() ? *radio : radios.emplace_back()).push_back(sighting);
    }
    std::erase_if(radios, [&](const Sightings& radio) {
      return std::ranges::any_of(radio, [&](const Sighting* own) {
        return std::ranges::count(*ignored_, own->bssid) > 0;
      });
    });
    return radios;
  }

  /// The own access point that has one of the radio's addresses; or else the only one that has an
  /// address like it, and is not known to be on another channel.
  std::optional<Site> own_site_of(const Sightings& radio) {
    for (const Sighting* sighting : radio) {
      if (const auto site = owner_of(*sighting)) {
        return site;
      }
    }
    std::set<Site> alike;
    for (const auto& [bssid, site] : owners_) {
      if (may_be_one_radio(bssid, radio.front()->bssid)) {
        alike.insert(site);
      }
    }
    if (alike.size() != 1) {
      return std::nullopt;
    }
    const Site site = *alike.begin();
    if (const std::size_t channel = network_.access_points[site].channel;
        channel != 0 && channel != radio.front()->channel) {
      return std::nullopt;
    }
    tune_own(site, *radio.front());
    return site;
  }

  Site neighbor_site_of(const Sightings& radio) {
    Site site(network_.access_points.size());
    for (const Sighting* sighting : radio) {
      const auto known = neighbors_.find({sighting->bssid, sighting->channel});
      site = known != neighbors_.end() ? known->second : site;
    }
    if (site == network_.access_points.size()) {
      add_neighbor(radio);
    }
    for (const Sighting* sighting : radio) {
      if (sighting->bssid.empty()) {
        warn("it has no BSSIDs, so networks count as one radio only if their signals agree");
      } else {
        neighbors_.emplace(std::pair(sighting->bssid, sighting->channel), site);
      }
      if (sighting->is_connected && !sighting->bssid.empty() && scans_->addresses.empty()) {
        note(
            fmt::format("the scan was connected to {}, which counts as a neighbor; if it is the "
                        "access point that you plan, add --set 'graph.ignore=[\"{}\"]'",
                        in_quotes(sighting->name), sighting->bssid));
      }
    }
    return site;
  }

  void add_neighbor(const Sightings& radio) {
    AccessPointRow row = row_of(*std::ranges::max(radio, {}, &Sighting::width));
    row.busy = busy_;
    row.is_pinned = true;
    row.is_neighbor = true;
    network_.access_points.push_back(row);
    const Sighting& named =
        *std::ranges::max(radio, {}, [](const Sighting* own) { return !own->name.empty(); });
    std::string name = fmt::format("{} ({})", named.name.empty() ? "hidden" : named.name,
                                   named.bssid.empty() ? "no address" : named.bssid);
    if (std::ranges::count(network_.powers.names, name) > 0) {
      name += fmt::format(" {}", network_.access_points.size());
    }
    network_.powers.names.push_back(name);
  }

  void hear(Site to, Site from, double power) {
    if (to != from) {
      double& known = powers_.try_emplace({to, from}, power).first->second;
      known = std::max(known, power);
    }
  }

  void add_scan(Site scanner) {
    std::vector<std::pair<Site, double>> neighbors;
    for (const Sightings& radio : radios_in(scans_->scans[scanner])) {
      const double power = radio.front()->signal;
      if (const auto own = own_site_of(radio)) {
        hear(scanner, *own, power);
        continue;
      }
      neighbors.emplace_back(neighbor_site_of(radio), power);
      hear(scanner, neighbors.back().first, power);
      hear(neighbors.back().first, scanner, power);
    }
    for (const auto& [one, power] : neighbors) {
      for (const auto& [other, others_power] : neighbors) {
        hear(one, other, std::min(power, others_power));
      }
    }
  }

  /// An address that nobody has heard may be mistyped, and its radio would pass for a neighbor.
  void warn_of_unheard_addresses() {
    for (Site site{0}; site < own_count_ && own_count_ > 1; ++site) {
      const std::string& name = network_.powers.names[site];
      if (network_.access_points[site].channel == 0 &&
          std::ranges::count(scans_->addresses, name, &OwnAddress::site) > 0) {
        warn(fmt::format("no scan has heard a BSSID of {} in {}, so it counts as new",
                         in_quotes(name), band_->title()));
      }
    }
    for (const std::string& bssid : *ignored_) {
      const auto has_it = [&](const Scan& scan) {
        return std::ranges::count(scan.sightings, bssid, &Sighting::bssid) > 0;
      };
      if (std::ranges::none_of(scans_->scans, has_it)) {
        warn(fmt::format("no scan has heard {}, which `graph.ignore` names", bssid));
      }
    }
  }

  void describe() {
    std::set<std::string> formats;
    for (const Scan& scan : scans_->scans) {
      formats.insert(scan.format);
    }
    Reading& reading = network_.powers.reading;
    const std::size_t neighbors = network_.access_points.size() - own_count_;
    reading.format =
        fmt::format("{} of {}", counted(scans_->scans.size(), "scan"), fmt::join(formats, ", "));
    reading.extent = fmt::format("{} in {}", counted(sighting_count_, "BSSID"), band_->title());
    reading.load = fmt::format("{} of neighbors", counted(neighbors, "radio"));
    reading.notes.insert(
        reading.notes.begin(),
        fmt::format("heard {} and {}, each taken to be busy {:.3g}% of the time (`graph.busy`)",
                    reading.extent, reading.load, 100 * busy_));
    if (lacks_widths_) {
      note("took each network as 20 MHz wide where the scan gives no width");
    }
  }

  static void add_once(std::vector<std::string>& lines, std::string line) {
    if (std::ranges::count(lines, line) == 0) {
      lines.push_back(std::move(line));
    }
  }
  void note(std::string line) { add_once(network_.powers.reading.notes, std::move(line)); }
  void warn(std::string line) { add_once(network_.powers.reading.warnings, std::move(line)); }

  const OwnScans* scans_;
  const Band* band_;
  double busy_;
  const std::vector<std::string>* ignored_;
  ScannedNetwork network_;
  std::size_t own_count_ = 0;
  std::size_t sighting_count_ = 0;
  bool lacks_widths_ = false;
  std::map<std::string, Site> owners_;                             // by address
  std::map<std::pair<std::string, std::size_t>, Site> neighbors_;  // by address and channel
  std::map<std::pair<Site, Site>, double> powers_;                 // by receiver and sender
};

}  // namespace

ScannedNetwork join_scans(const OwnScans& scans, const Band& band, double busy,
                          const std::vector<std::string>& ignored) {
  return ScanJoiner(scans, band, busy, ignored).join();
}

}  // namespace chromasim
