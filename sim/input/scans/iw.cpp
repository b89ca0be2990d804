// Linux's `iw` and OpenWrt's `iwinfo`. Both print a line with each network's address, and then
// lines with labels.

#include <boost/algorithm/string/case_conv.hpp>

#include "sim/input/heading.hpp"
#include "sim/input/scans/formats.hpp"
#include "sim/input/text.hpp"

namespace chromasim {
namespace {

constexpr std::size_t address_length = 17;

std::optional<std::string> address_of_iw(std::string_view line) {
  return line.starts_with("BSS ") ? bssid_in(line.substr(4, address_length)) : std::nullopt;
}

std::optional<std::string> address_of_iwinfo(std::string_view line) {
  constexpr std::string_view label = "- Address: ";
  const std::size_t at = line.find(label);
  return line.starts_with("Cell ") && at != std::string_view::npos
             ? bssid_in(line.substr(at + label.size(), address_length))
             : std::nullopt;
}

/// `iw` writes each byte outside ASCII as `\xNN`. A hidden network's name is all zeros.
std::string unescaped_name(std::string_view written) {
  std::string name;
  for (std::size_t i = 0; i < written.size(); ++i) {
    const std::string digits(written.substr(std::min(i + 2, written.size()), 2));
    const bool is_escape = written.substr(i).starts_with("\\x") && digits.size() == 2 &&
                           digits.find_first_not_of("0123456789abcdef") == std::string::npos;
    name += is_escape ? static_cast<char>(std::stoi(digits, nullptr, 16)) : written[i];
    i += is_escape ? 3 : 0;
  }
  std::erase(name, '\0');
  return is_utf8(name) ? name : std::string(written);
}

/// The lines of one network.
class LabelledNetwork {
 public:
  LabelledNetwork(std::string bssid, std::string_view line, Place place)
      : sighting_{.bssid = std::move(bssid),
                  .width = 20,
                  .is_connected = line.ends_with("-- associated"),
                  .place = std::move(place)} {}

  void read(std::string_view line) {
    line = trimmed(line.substr(line.starts_with("* ") ? 2 : 0));
    const std::size_t colon = std::min(line.find(':'), line.size());
    const std::string label = boost::to_lower_copy(std::string(line.substr(0, colon)));
    const std::string_view value = trimmed(line.substr(std::min(colon + 1, line.size())));
    if (label == "ssid" && sighting_.name.empty()) {
      sighting_.name = unescaped_name(value);
    } else if (label == "essid" && value.size() >= 2 && value.starts_with('"')) {
      sighting_.name = value.substr(1, value.size() - 2);
    } else if (label == "freq") {
      megahertz_ = leading_number(value);
    } else if (is_among(label, "mode channel frequency") || line.starts_with("Quality=")) {
      read_tuning(line);
    } else if (label == "signal" && value.find("dBm") != std::string_view::npos) {
      signal_ = leading_number(value);
    } else {
      read_width(label, value);
    }
  }

  Sighting finish() {
    if (megahertz_) {
      tune_to_frequency(sighting_, *megahertz_);
    } else if (channel_ > 0) {
      tune_to_channel(sighting_, static_cast<std::size_t>(channel_));
    }
    if (!signal_ || (!megahertz_ && channel_ <= 0)) {
      throw InputError(
          sighting_.place,
          "this network lacks its signal in dBm or its channel; is the scan cut short?");
    }
    sighting_.signal = *signal_;
    sighting_.width = std::max<std::size_t>(sighting_.width, has_secondary_ ? 40 : 20);
    // Since 2016, 160 MHz is announced as 80 MHz with a second centre, 8 channels from the first.
    if (sighting_.width == 80 && std::abs(second_centre_ - first_centre_) == 8) {
      sighting_.width = 160;
    }
    return sighting_;
  }

 private:
  /// As in `Mode: Master  Frequency: 5.260 GHz  Band: 5 GHz  Channel: 52`.
  void read_tuning(std::string_view line) {
    const auto number_after = [&](std::string_view label) {
      const std::size_t at = line.find(label);
      return at != std::string_view::npos ? leading_number(line.substr(at + label.size()))
                                          : std::nullopt;
    };
    if (const auto gigahertz = number_after("Frequency:")) {
      megahertz_ = 1000 * *gigahertz;
    }
    if (line.ends_with("dBm")) {
      signal_ = number_after("Signal level=");  // of the older `iwlist`
    }
    channel_ = number_after("Channel:").value_or(channel_);
  }

  /// Each generation of Wi-Fi has a section with a width, and the widest holds.
  void read_width(std::string_view label, std::string_view value) {
    if (label == "secondary channel offset") {
      has_secondary_ = value == "above" || value == "below";
      sighting_.reaches_down = value == "below";
    } else if (label == "sta channel width" && value == "20 MHz") {
      has_secondary_ = false;
    } else if (label == "center freq segment 1" || label == "center frequency 1") {
      first_centre_ = leading_number(value).value_or(0);
    } else if (label == "center freq segment 2" || label == "center frequency 2") {
      second_centre_ = leading_number(value).value_or(0);
    } else if (label == "channel width") {
      value.remove_prefix(value.find('(') + 1);  // of `1 (80 MHz)`; else npos + 1 is 0
      const bool is_vague = value.ends_with("or higher");
      const double width = value.ends_with("160 MHz") ? 160 : leading_number(value).value_or(0);
      if (!is_vague && width > static_cast<double>(sighting_.width)) {
        sighting_.width = static_cast<std::size_t>(width);
      }
    }
  }

  Sighting sighting_;
  std::optional<double> megahertz_;
  std::optional<double> signal_;
  double channel_ = 0;
  bool has_secondary_ = false;
  double first_centre_ = 0;
  double second_centre_ = 0;
};

template <auto AddressOf>
std::vector<Sighting> read_labelled(std::string_view text, const Place& place) {
  std::vector<LabelledNetwork> networks;
  for (Lines lines(text, place); lines.next();) {
    const std::string_view line = trimmed(lines.line());
    if (auto bssid = AddressOf(line)) {
      networks.emplace_back(std::move(*bssid), line, place.at(lines.number()));
    } else if (!networks.empty()) {
      networks.back().read(line);
    }
  }
  std::vector<Sighting> sightings(networks.size());
  std::ranges::transform(networks, sightings.begin(), &LabelledNetwork::finish);
  return sightings;
}

}  // namespace

ScanFormat iw_format() {
  return {"iw", [](std::string_view line) { return address_of_iw(line).has_value(); },
          read_labelled<address_of_iw>};
}

ScanFormat iwinfo_format() {
  return {"iwinfo", [](std::string_view line) { return address_of_iwinfo(line).has_value(); },
          read_labelled<address_of_iwinfo>};
}

}  // namespace chromasim
