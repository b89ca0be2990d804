#include "sim/input/scans/scan_folder.hpp"

#include <algorithm>
#include <set>

#include "chromasim/parameters.hpp"
#include "sim/input/tables/table_file.hpp"
#include "sim/input/text.hpp"

namespace chromasim {
namespace {

namespace fs = std::filesystem;

constexpr const char* usual_list_name = "own.csv";

/// In the order of their names. Hidden files, a README, and the tables that a plan reads or writes,
/// are none.
std::vector<std::string> scans_in_folder(const InputFiles& files, const std::string& folder,
                                         const std::string& own) {
  std::set<std::string> paths;
  std::error_code unreadable;
  for (const auto& entry : fs::directory_iterator(files.locate(folder), unreadable)) {
    const fs::path name = entry.path().filename();
    const bool is_other = name.string().starts_with('.') ||
                          fold_name(name.stem().string()) == "readme" ||
                          is_among(fold_name(name.extension().string()),
                                   ".csv .xlsx .ods .yaml .yml .md .png .svg .pdf .h5") ||
                          fs::equivalent(entry.path(), files.locate(own), unreadable);
    if (entry.is_regular_file(unreadable) && !is_other) {
      paths.insert((fs::path(folder) / name).string());
    }
  }
  if (paths.empty()) {
    throw InputError(files.place(folder), "this folder holds no scan");
  }
  return {paths.begin(), paths.end()};
}

/// Controllers also write an address as `0200.5e10.0001`, or as twelve digits.
std::string with_colons(std::string_view written) {
  constexpr std::size_t digits = 12;
  std::string address(written);
  std::erase(address, '.');
  if (address.size() != digits) {
    return std::string(written);
  }
  for (std::size_t at = digits - 2; at > 0; at -= 2) {
    address.insert(at, 1, ':');
  }
  return address;
}

/// `ap-1.txt` and `ap-1.txt.gz` are `ap-1`. The dots of `10.0.0.7` stay.
std::string site_of_scan(fs::path path) {
  for (const char* const ending : {".gz", ".txt .log .scan .out"}) {
    path = is_among(fold_name(path.extension().string()), ending) ? path.stem() : path;
  }
  return path.filename().string();
}

}  // namespace

std::vector<std::string> OwnScans::bands() const {
  std::set<std::string> heard;
  std::set<std::string> own;
  for (const Scan& scan : scans) {
    for (const Sighting& sighting : scan.sightings) {
      const bool is_own = std::ranges::count(addresses, sighting.bssid, &OwnAddress::bssid) > 0;
      (is_own ? own : heard).insert(sighting.band);
    }
  }
  std::set<std::string>& found = own.empty() ? heard : own;
  found.erase("");
  return {found.begin(), found.end()};
}

std::vector<OwnAddress> read_own_addresses(std::string_view text, const Place& place) {
  Table table(text, place, {}, {{"access_point bssid"}, "`site` and `bssid`", ""});
  const Column* const site = table.take(table.usual("access_point"));
  const Column* const address = table.take(table.usual("bssid"));
  if (site == nullptr || address == nullptr) {
    throw table.csv().header_error("it needs the columns `site` and `bssid`");
  }
  for (const Column& column : table.columns()) {
    if (is_among(column.heading.name, "channel width power pinned")) {
      throw table.csv().header_error(
          fmt::format("this table only lists addresses; give {} in a table of `graph.site_table`",
                      in_quotes(column.heading.written)));
    }
  }
  table.load();
  std::vector<OwnAddress> addresses;
  std::map<std::string, std::string_view> owners;
  for (const std::size_t row : table.rows()) {
    const auto bssid = bssid_in(with_colons(address->text(row)));
    if (site->text(row).empty()) {
      throw table.error(*site, row, "an access point's name");
    }
    if (!bssid || owners.emplace(*bssid, site->text(row)).first->second != site->text(row)) {
      throw table.error(
          *address, row,
          bssid ? "an address that no other site has" : "an address such as 02:00:5e:10:00:01");
    }
    addresses.push_back({std::string(site->text(row)), *bssid});
  }
  return addresses;
}

OwnScans read_own_scans(InputFiles& files, const std::string& path, const std::string& own) {
  std::error_code no_folder;
  const bool is_folder = fs::is_directory(files.locate(path), no_folder);
  const std::string list = own.empty() ? (fs::path(path) / usual_list_name).string() : own;
  OwnScans read;
  for (const std::string& file :
       is_folder ? scans_in_folder(files, path, list) : std::vector{path}) {
    const Place place = files.place(file);
    if (std::ranges::count(read.sites, site_of_scan(file)) > 0) {
      throw InputError(place, "another file is the scan of this access point too");
    }
    read.scans.push_back(read_scan(decode_scan(files.read(file), place), place));
    read.sites.push_back(site_of_scan(file));
  }
  if (!own.empty() || (is_folder && fs::exists(files.locate(list), no_folder))) {
    const TableText table = read_table(files, list, "");
    read.addresses = read_own_addresses(table.text, table.place);
  } else if (read.scans.size() > 1) {
    throw InputError(files.place(path),
                     fmt::format("the scans need a table that tells your access points from the "
                                 "neighbors'; put `{}` in this folder, with the columns `site` and "
                                 "`bssid`, or name such a file by `graph.own`",
                                 usual_list_name));
  }
  return read;
}

}  // namespace chromasim
