#include "analysis/results/site_sets.hpp"

#include <algorithm>

#include "analysis/results/axes.hpp"

namespace chromasim {
namespace {

/// Writes a row for each set, unless no set has this field.
template <class T>
void write_site_field(hid_t file, const Layout& layout, std::vector<T> SiteSet::* field,
                      const char* name, const T& padding, const char* description) {
  const std::size_t sites = layout.shape(Axis::site).length;
  std::vector<T> cells;
  for (std::size_t set = 0; set < layout.site_sets.size(); ++set) {
    if (const std::vector<T>& own = layout.site_sets[set].*field; !own.empty()) {
      cells.resize(layout.site_sets.size() * sites, padding);
      std::copy(own.begin(), own.end(), &cells[set * sites]);
    }
  }
  if (!cells.empty()) {
    label_dataset(file, h5::write_vector(file, name, cells, sites), {"site_set", "site"},
                  description);
  }
}

template <class T>
void read_site_field(hid_t file, Layout& layout, std::vector<T> SiteSet::* field, const char* name,
                     std::vector<T> (*read)(hid_t, std::size_t)) {
  if (!h5::has_dataset(file, name)) {
    return;
  }
  const std::size_t sites = layout.shape(Axis::site).length;
  const std::vector<T> cells = read(h5::open_dataset(file, name), layout.site_sets.size() * sites);
  for (std::size_t set = 0; set < layout.site_sets.size(); ++set) {
    (layout.site_sets[set].*field).assign(&cells[set * sites], &cells[set * sites] + sites);
  }
}

}  // namespace

void write_site_sets(hid_t file, const Layout& layout) {
  if (layout.site_sets.empty()) {
    return;
  }
  write_counting_axis(file, "site", layout.shape(Axis::site).length, 1);
  write_counting_axis(file, "site_set", layout.site_sets.size(), 0);
  std::vector<std::int32_t> on_earth(layout.site_sets.size());
  std::transform(layout.site_sets.begin(), layout.site_sets.end(), on_earth.begin(),
                 [](const SiteSet& set) { return set.on_earth; });
  label_dataset(file, h5::write_vector(file, "site_on_earth", on_earth), {"site_set"},
                "1 if x and y are longitude and latitude");
  write_site_field(file, layout, &SiteSet::names, "site_name", {}, "the site's name");
  write_site_field(file, layout, &SiteSet::x, "site_x", unknown, "the site's x or longitude");
  write_site_field(file, layout, &SiteSet::y, "site_y", unknown, "the site's y or latitude");
  write_site_field(file, layout, &SiteSet::floors, "site_floor", unknown, "the site's floor");
  write_site_field(file, layout, &SiteSet::azimuths, "site_azimuth", unknown,
                   "degrees clockwise from north that the site faces");
}

void read_site_sets(hid_t file, Layout& layout) {
  if (layout.shape(Axis::site).length == 0) {
    return;
  }
  const std::size_t sets = axis_length(file, "site_set");
  for (const auto on_earth : h5::read_wholes(h5::open_dataset(file, "site_on_earth"), sets)) {
    layout.site_sets.emplace_back().on_earth = on_earth != 0;
  }
  read_site_field(file, layout, &SiteSet::names, "site_name", h5::read_texts);
  read_site_field(file, layout, &SiteSet::x, "site_x", h5::read_reals);
  read_site_field(file, layout, &SiteSet::y, "site_y", h5::read_reals);
  read_site_field(file, layout, &SiteSet::floors, "site_floor", h5::read_reals);
  read_site_field(file, layout, &SiteSet::azimuths, "site_azimuth", h5::read_reals);
}

}  // namespace chromasim
