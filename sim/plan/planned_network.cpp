// From a scenario and today's channels to the problem. plan_verdict.cpp has the way back.

#include "sim/plan/planned_network.hpp"

#include <cmath>

#include "algorithms/cells/receivers.hpp"
#include "algorithms/search/connected_groups.hpp"
#include "sim/engine/simulation.hpp"
#include "sim/input/tables/table_file.hpp"

namespace chromasim {
namespace {

Scenario load_network(ScenarioSource& source) {
  source.is_for_plan = true;
  Scenario scenario(source);
  if (scenario.layout().points.size() > 1) {
    throw InputError(
        source.place,
        fmt::format(
            "a plan is for one network, and this scenario has {}; fix its swept keys with --set",
            counted(scenario.layout().points.size(), "point")));
  }
  return scenario;
}

/// Without sharing, every link is a hard rule and nothing has a weight.
std::shared_ptr<const Sharing> only_hard_rules(const Conditions& conditions) {
  const SiteGraph& sites = *conditions.graph.sites;
  Sharing sharing;
  sharing.link = {.separation = 1};
  std::vector<SiteLink> given;
  for (Site site{0}; conditions.spectrum && site < sites.size(); ++site) {
    for (const auto [other, separation] : conditions.spectrum->separations->around(site)) {
      given.push_back({site, other, {.separation = separation}});
    }
  }
  sharing.link_sites(sites, sharing.link, given);
  return std::make_shared<const Sharing>(std::move(sharing));
}

/// The sites in breadth-first order. A search of a large network is several times as fast if linked
/// users are near each other in memory.
std::vector<Site> neighbors_together(const SiteGraph& sites) {
  std::vector<Site> order;
  for (const auto& group : connected_groups(freeze(sites), [](std::uint32_t) { return true; })) {
    std::ranges::transform(group, std::back_inserter(order),
                           [](std::uint32_t v) { return Site{v}; });
  }
  return order;
}

/// Today's plan may have any width of the band, also one that the scenario does not allow.
std::shared_ptr<const Spectrum> with_all_widths(const Spectrum& rules, const Band& band) {
  const auto spectrum = std::make_shared<Spectrum>(rules);
  spectrum->widths.clear();
  for (const std::size_t megahertz : band.widths()) {
    spectrum->widths.insert(spectrum->widths.begin(), band.colors_in(megahertz));
  }
  return spectrum;
}

}  // namespace

FrozenColors colors_of(const Emissions& emissions) {
  FrozenColors colors(emissions.size());
  std::ranges::transform(emissions, colors.begin(), [](const Emission& own) {
    return static_cast<std::uint32_t>(own.block.lowest);
  });
  return colors;
}

PlannedNetwork::PlannedNetwork(ScenarioSource source, const PlanOptions& options) {
  const Scenario scenario = load_network(source);
  const Point point = scenario.point(0);
  conditions_ = point.conditions;
  notes_ = scenario.notes();
  warnings_ = scenario.warnings();
  if (conditions_.radio && conditions_.radio->admits) {
    throw InputError(scenario.place(),
                     "a plan cannot admit by SINR; set `sharing: true` for the least interference, "
                     "or `radio.rule: audit` for the graph alone");
  }
  if (options.min_signal && conditions_.csma() == nullptr) {
    throw InputError(Place("--min-signal"), "it needs a scenario with `throughput`");
  }
  if (conditions_.radio && conditions_.sharing && !conditions_.radio->measured) {
    notes_.emplace_back(
        "each user's receiver stands at one random place in its cell, so the weights depend on "
        "`seed`");
  }
  if (conditions_.features().cells && !conditions_.sharing) {
    warnings_.emplace_back(
        "the plan goes by the adjacent sites alone; with `sharing: true` it lowers what they hear "
        "of "
        "each other");
  }
  if (point.band) {
    band_widths_ = point.band->widths;
    conditions_.spectrum = with_all_widths(*conditions_.spectrum, *conditions_.band);
  }
  first_channel_ = conditions_.graph.channels ? conditions_.graph.channels->first_channel : 1;
  has_powers_ = options.min_signal.has_value();
  sharing_ = conditions_.sharing ? conditions_.sharing : only_hard_rules(conditions_);
  list_users();
  if (!options.current.empty()) {
    read_current(source, options.current);
  }
  if (point.band && !point.has_csma()) {
    require_allowed_widths();
  }
  model_ = model_for(current());
  if (conditions_.csma() != nullptr) {
    make_throughput_problem(options);
  }
}

Widths PlannedNetwork::widths_at(Site site) const {
  return conditions_.widths_of(site,
                               conditions_.classes.empty() ? nullptr : conditions_.classes.data());
}

std::vector<std::size_t> PlannedNetwork::allowed_widths(Site site) const {
  const Widths limits = widths_at(site);
  if (limits.narrowest == limits.widest) {
    return {limits.widest};
  }
  std::vector<std::size_t> widths = conditions_.spectrum->chosen_widths;
  std::erase_if(
      widths, [&](std::size_t width) { return width < limits.narrowest || width > limits.widest; });
  return widths;
}

void PlannedNetwork::list_users() {
  demands_ = users_by_site(conditions_.graph);
  first_users_.resize(demands_.size());
  for (const Site site : neighbors_together(*conditions_.graph.sites)) {
    first_users_[site] = static_cast<std::uint32_t>(users_.size());
    const SiteSetup* const setup = conditions_.setup_at(site);
    // Without a throughput, nothing is gained by a wider block than the band's narrowest.
    const bool takes_narrowest = conditions_.band && conditions_.classes.empty();
    const std::size_t width = takes_narrowest ? widths_at(site).narrowest : widths_at(site).asked;
    for (std::size_t carrier = 0; carrier < demands_[site]; ++carrier) {
      User& user = users_.emplace_back(User{site, carrier, {{0, width}}});
      if (setup != nullptr && setup->start.lowest != 0 && carrier == 0) {
        user = {site, carrier, {setup->start}, setup->primary_channel, setup->is_pinned};
        has_current_ |= !setup->is_neighbor;
      }
    }
  }
}

void PlannedNetwork::read_current(const ScenarioSource& source, const std::string& path) {
  InputFiles files({}, source.inputs);
  const TableText table = read_table(files, path, "");
  const PlanFile file = read_plan(table.text, table.place,
                                  {conditions_.graph.sites.get(), demands_, first_channel_,
                                   conditions_.colors, numbers(), conditions_.csma() != nullptr});
  files.describe(path, file.reading);
  notes_.insert(notes_.end(), files.notes().begin(), files.notes().end());
  warnings_.insert(warnings_.end(), files.warnings().begin(), files.warnings().end());
  for (const PlanRow& row : file.rows) {
    take_row(row);
  }
  const auto lacks_width = [](const PlanRow& row) { return row.color != 0 && row.width == 0; };
  if (band_widths_.size() > 1 && std::ranges::any_of(file.rows, lacks_width)) {
    notes_.push_back(
        fmt::format("{}: a channel without a width has that of its site's file, or else {} MHz",
                    printable(path), numbers().width(band_widths_.back())));
  }
  has_current_ = true;
}

void PlannedNetwork::take_row(const PlanRow& row) {
  User& user = users_[first_users_[row.site] + row.carrier];
  const std::size_t width = row.width > 0 ? row.width : user.today.block.width;
  if (!conditions_.band && width != user.today.block.width &&
      std::ranges::count(allowed_widths(row.site), width) == 0 &&
      std::ranges::count(conditions_.classes, width, &UserClass::width) == 0) {
    throw InputError(row.place, fmt::format("width: no entry of `traffic.classes` is {} wide",
                                            counted(width, "color")));
  }
  Emission today{{row.color, width}};
  if (conditions_.band && row.color != 0) {
    const std::size_t primary = numbers().channel(row.color);
    const bool reaches_down = primary == user.primary && user.today.block.lowest < row.color;
    today.block = numbers().block_at(primary, width, row.place, reaches_down);
  }
  if (today.block.lowest + width - 1 > conditions_.colors) {
    throw InputError(row.place, fmt::format("this block reaches past the last channel, which is {}",
                                            conditions_.colors + first_channel_ - 1));
  }
  if (user.is_pinned && today != user.today) {
    throw InputError(row.place,
                     fmt::format("the sites' file pins this site to channel {}", user.primary));
  }
  if (row.power) {
    today.power_cut = conditions_.csma()->sites[row.site].power - *row.power;
    has_powers_ = true;
  }
  user = {user.site, user.carrier, today, numbers().channel(row.color),
          row.is_pinned || user.is_pinned};
}

/// A plan without a throughput keeps each width.
void PlannedNetwork::require_allowed_widths() const {
  for (std::uint32_t v = 0; v < users_.size(); ++v) {
    const std::size_t width = users_[v].today.block.width;
    if (!users_[v].is_pinned && std::ranges::count(band_widths_, width) == 0) {
      throw InputError(
          fmt::format("site {} has {} MHz, which `band` does not allow, and only a "
                      "plan with `throughput` changes widths",
                      name_of(v), numbers().width(width)));
    }
  }
}

PlannedNetwork::Model PlannedNetwork::model_for(const Emissions& emissions) const {
  const std::uint64_t radio_seed = split_seed(
      split_seed(conditions_.seed, 0), static_cast<std::uint64_t>(Simulation::Stream::radio));
  Model model;
  model.network = std::make_unique<Network>(
      NetworkOptions{.colors = conditions_.colors,
                     .sites = conditions_.graph.sites,
                     .spectrum = conditions_.spectrum,
                     .radio = sharing_->by_radio ? make_radio(conditions_, radio_seed) : nullptr,
                     .sharing = sharing_});
  // The ids follow the file, as under `reveal`, since the control carriers go by them.
  model.vertices.resize(users_.size());
  UserId id = 0;
  std::optional<Receivers> receivers;
  if (sharing_->by_radio && conditions_.radio->cells) {
    receivers.emplace(*conditions_.radio->cells, radio_seed);
  }
  for (const std::uint32_t v : in_file_order()) {
    model.vertices[v] = model.network->arrive(++id, users_[v].site, emissions[v].block.width);
    if (receivers) {
      model.network->receive(model.vertices[v],
                             receivers->place_newcomer(id, users_[v].site, std::nullopt));
    }
  }
  model.problem = std::make_unique<CostProblem>(model.network->coloring(), model.vertices);
  model.problem->may_leave_unserved = !conditions_.sharing;
  for (std::uint32_t v = 0; v < users_.size(); ++v) {
    model.problem->graph[v].current = static_cast<std::uint32_t>(users_[v].today.block.lowest);
    model.problem->graph[v].is_pinned = users_[v].is_pinned;
  }
  return model;
}

void PlannedNetwork::make_throughput_problem(const PlanOptions& options) {
  throughput_ = std::make_unique<ThroughputProblem>(model_.network->coloring(), model_.vertices);
  throughput_->min_signal = options.min_signal;
  const auto too_weak = std::ranges::count_if(conditions_.csma()->sites, [&](const auto& own) {
    return !own.is_neighbor && own.signal < options.min_signal.value_or(-HUGE_VAL);
  });
  if (too_weak > 0) {
    warnings_.push_back(
        fmt::format("the stations of {} get less than --min-signal even at full power",
                    counted(too_weak, "site")));
  }
  throughput_->may_leave_unserved = !conditions_.sharing;
  throughput_->may_take_off_the_air = !conditions_.sharing;
  for (std::uint32_t v = 0; v < users_.size(); ++v) {
    ThroughputProblem::User& user = throughput_->users[v];
    user.today = users_[v].today;
    user.is_pinned = users_[v].is_pinned;
    // Classes may differ in their widths, and a user keeps its own class's.
    const bool keeps_width =
        user.is_pinned ||
        (conditions_.classes.size() > 1 && user.today.block.width != widths_at(user.site).asked);
    user.widths = keeps_width ? std::vector{user.today.block.width} : allowed_widths(user.site);
  }
}

Emissions PlannedNetwork::current() const {
  Emissions emissions(users_.size());
  std::ranges::transform(users_, emissions.begin(), &User::today);
  return emissions;
}

FrozenColors PlannedNetwork::pins() const {
  FrozenColors colors = colors_of(current());
  for (std::uint32_t v = 0; v < users_.size(); ++v) {
    colors[v] = users_[v].is_pinned ? colors[v] : 0;
  }
  return colors;
}

std::size_t PlannedNetwork::movable_users() const {
  return std::ranges::count_if(
      users_, [](const User& user) { return user.today.is_on() && !user.is_pinned; });
}

std::vector<std::uint32_t> PlannedNetwork::in_file_order() const {
  std::vector<std::uint32_t> order;
  for (Site site{0}; site < demands_.size(); ++site) {
    for (std::uint32_t carrier = 0; carrier < demands_[site]; ++carrier) {
      order.push_back(first_users_[site] + carrier);
    }
  }
  return order;
}

}  // namespace chromasim
