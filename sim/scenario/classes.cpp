#include "sim/scenario/classes.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "sim/input/channel_numbers.hpp"
#include "sim/scenario/section.hpp"
#include "sim/scenario/spectrum_keys.hpp"

namespace chromasim {
namespace {

/// In colors.
std::size_t read_class_width(const Section& section, const Settings& settings, const char* key,
                             const Point& point) {
  if (!point.band) {
    return settings.count(key);
  }
  const std::size_t colors = point.conditions.band->colors_in(settings.count(key));
  if (std::ranges::count(point.band->widths, colors) == 0) {
    throw section.error(key,
                        fmt::format("expected a width in MHz that `band` has a block for, found {}",
                                    settings.count(key)));
  }
  return colors;
}

UserClass read_class(const Node& entry, Point& point) {
  const std::vector<UserClass>& earlier = point.conditions.classes;
  const std::string prefix = fmt::format("traffic.classes.{}.", earlier.size());
  if (!entry.is(Node::Kind::map)) {
    throw unexpected(entry, "traffic.classes", "a map such as {name: video, share: 1, width: 4}");
  }
  const Section section(entry, prefix);
  Settings settings;
  section.check_keys(names_of(class_parameters()));
  section.read(class_parameters(), settings,
               point.band ? Settings{{"width", std::int64_t{20}}} : Settings());
  point.keep_values(prefix, settings);
  UserClass own{
      .name = settings.has("name") ? settings.text("name") : std::to_string(earlier.size()),
      .share = settings.real("share"),
      .width = read_class_width(section, settings, "width", point)};
  own.narrowest = settings.has("min_width")
                      ? read_class_width(section, settings, "min_width", point)
                      : own.width;
  if (settings.has("value")) {
    own.value = settings.real("value");
  }
  if (own.narrowest > own.width) {
    throw section.error("min_width", "expected at most the class's `width`");
  }
  if (std::ranges::count(earlier, own.name, &UserClass::name) > 0) {
    throw section.error("name", fmt::format("duplicate name {}", in_quotes(own.name)));
  }
  if (const std::size_t colors = point.conditions.colors; own.width > colors) {
    const std::string problem =
        fmt::format("expected at most k, which is {}, found {}", colors, own.width);
    throw TooFewColors(section.error("width", problem), own.width);
  }
  return own;
}

}  // namespace

void read_classes(const Node& root, Point& point) {
  const Node* list = Section(root, "").find("traffic.classes");
  if (list == nullptr || list->is(Node::Kind::null)) {
    return;
  }
  if (!list->is(Node::Kind::list) || list->children.empty()) {
    throw unexpected(*list, "traffic.classes",
                     "a list of maps such as {name: video, share: 1, width: 4}");
  }
  if (list->children.size() > most_classes) {
    throw InputError(list->place,
                     fmt::format("traffic.classes: it has {} classes, and the limit is {}",
                                 list->children.size(), most_classes));
  }
  std::vector<std::string> labels;
  double shares = 0;
  for (const Node& entry : list->children) {
    const UserClass& own = point.conditions.classes.emplace_back(read_class(entry, point));
    labels.push_back(fmt::format("{} (share {}, width {}{})", own.name, own.share,
                                 ChannelNumbers{point.conditions.band.get()}.width(own.width),
                                 own.value ? fmt::format(", value {}", *own.value) : ""));
    shares += own.share;
  }
  if (!std::isnormal(shares)) {
    throw InputError(list->place, "traffic.classes: the shares must add up to a number above 0");
  }
  point.values.emplace_back("traffic.classes", fmt::to_string(fmt::join(labels, ", ")));
}

}  // namespace chromasim
