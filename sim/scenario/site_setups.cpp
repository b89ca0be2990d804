#include "sim/scenario/site_setups.hpp"

#include "sim/input/channel_numbers.hpp"
#include "sim/input/sites/access_points.hpp"

namespace chromasim {
namespace {

class SetupReader {
 public:
  SetupReader(TodaysChannels use, const Point& point)
      : use_(use), point_(&point), numbers_{point.conditions.band.get()} {}

  [[nodiscard]] SiteSetup read(const AccessPointRow& row) const {
    SiteSetup setup{.widths = point_->conditions.widths,
                    .is_pinned = row.is_pinned,
                    .is_neighbor = row.is_neighbor};
    if (row.is_pinned && row.channel == 0) {
      throw InputError(row.place, "this site is pinned, or a neighbor's, so it needs a channel");
    }
    if (!point_->conditions.classes.empty() && (row.width > 0 || row.channel > 0)) {
      throw InputError(row.place,
                       "both this row and `traffic.classes` say how wide a user is; keep one");
    }
    if (row.channel > 0 && (row.is_pinned || use_ != TodaysChannels::from_scratch)) {
      read_block(row, setup);
    } else if (row.width > 0 && use_ != TodaysChannels::from_scratch) {
      limit_width(row, setup);
    }
    return setup;
  }

 private:
  void read_block(const AccessPointRow& row, SiteSetup& setup) const {
    const std::size_t width =
        row.width > 0 ? numbers_.colors_in(row.width, row.place) : setup.widths.narrowest;
    setup.start = numbers_.block_at(row.channel, width, row.place, row.reaches_down);
    setup.primary_channel = row.channel;
    setup.widths.asked = width;
    if (const std::size_t colors = point_->conditions.colors;
        setup.start.lowest + width - 1 > colors) {
      throw InputError(
          row.place,
          fmt::format("this block reaches past the last color, which is {}{}", colors,
                      looks_like_wifi(row.channel) ? fmt::format("; {}", wifi_hint) : ""));
    }
    if (row.is_pinned || !point_->band) {
      setup.widths = {width, width, width};
    } else if (use_ != TodaysChannels::plan &&
               std::ranges::count(point_->band->widths, width) == 0) {
      throw InputError(row.place,
                       fmt::format("`band` does not allow the {} MHz of this access point{}",
                                   numbers_.width(width),
                                   use_ == TodaysChannels::start
                                       ? "; `traffic.from_scratch: true` starts without it"
                                       : ""));
    }
  }

  /// A width without a channel is the most that the site may use.
  void limit_width(const AccessPointRow& row, SiteSetup& setup) const {
    const std::size_t width = numbers_.colors_in(row.width, row.place);
    if (!point_->band) {
      if (width > point_->conditions.colors) {
        throw InputError(row.place, fmt::format("expected a width of at most {} colors; for MHz, "
                                                "the scenario needs `band`",
                                                point_->conditions.colors));
      }
      setup.widths = {width, width, width};
      return;
    }
    const std::vector<std::size_t>& allowed = point_->band->widths;
    const auto widest = std::ranges::lower_bound(allowed, width, std::greater());
    if (widest == allowed.end()) {
      throw InputError(row.place, fmt::format("`band` allows no width of up to {} MHz", row.width));
    }
    setup.widths.asked = *widest;
    setup.widths.widest = *widest;
  }

  TodaysChannels use_;
  const Point* point_;
  ChannelNumbers numbers_;
};

}  // namespace

void settle_site_setups(TodaysChannels use, Point& point) {
  Conditions& conditions = point.conditions;
  if (point.band) {
    const std::vector<std::size_t>& widths = point.band->widths;
    conditions.widths = {
        .asked = widths.front(), .narrowest = widths.back(), .widest = widths.front()};
  }
  if (!conditions.graph.access_points) {
    return;
  }
  const SetupReader reader(use, point);
  std::vector<SiteSetup> setups;
  for (const AccessPointRow& row : *conditions.graph.access_points) {
    setups.push_back(reader.read(row));
  }
  conditions.setups = std::make_shared<const std::vector<SiteSetup>>(std::move(setups));
}

void remark_on_site_values(TodaysChannels use, InputFiles& files, const Point& point) {
  if (!point.conditions.graph.access_points) {
    return;
  }
  const auto warn_if_any = [&](const auto& test, const char* problem) {
    const std::vector<AccessPointRow>& rows = *point.conditions.graph.access_points;
    if (const auto row = std::ranges::find_if(rows, test); row != rows.end()) {
      files.warn(fmt::format("{}: {}", row->place.text(), problem));
    }
  };
  if (use == TodaysChannels::of_calls &&
      !(point.has_csma() && point.conditions.traffic.has_sizes)) {
    warn_if_any([](const AccessPointRow& row) { return row.channel > 0 && !row.is_pinned; },
                "only `always-on` traffic starts from a site's channel, so it counts here only "
                "where the site is pinned");
    warn_if_any(&AccessPointRow::is_neighbor,
                "with this traffic a neighbor is on the air only while its site has a user; only "
                "`always-on` keeps it there");
  }
  const auto lacks_width = [&](const AccessPointRow& row) {
    return row.channel > 0 && row.width == 0 &&
           (row.is_pinned || use != TodaysChannels::from_scratch);
  };
  if (point.band && point.band->widths.size() > 1 &&
      std::ranges::any_of(*point.conditions.graph.access_points, lacks_width)) {
    files.note("graph", {fmt::format("took a site's channel without a width as {} MHz",
                                     point.conditions.band->megahertz(point.band->widths.back()))});
  }
  if (!point.is_wifi()) {
    warn_if_any([](const AccessPointRow& row) { return row.power.has_value(); },
                "a site's power counts only with `band` or `throughput`");
    warn_if_any([](const AccessPointRow& row) { return row.busy.has_value(); },
                "a busy share counts only with `throughput`");
  }
}

}  // namespace chromasim
