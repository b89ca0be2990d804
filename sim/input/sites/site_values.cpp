#include "sim/input/sites/site_values.hpp"

#include <cmath>

#include "sim/input/site_index.hpp"

namespace chromasim {

SiteValueReader::SiteValueReader(Table& table, bool with_demands, bool with_access_points)
    : table_(&table),
      weight_(table.take(table.usual("weight"))),
      value_(table.take(table.usual("value"), table.is_named("value"))),
      demand_(with_demands ? table.take(table.usual("demand")) : nullptr),
      channels_(table.take(table.usual("channels"))) {
  if (with_access_points) {
    access_points_.emplace(table);
  }
}

std::vector<double> SiteValueReader::read_values(OtherValues other_values) const {
  std::vector<double> values;
  if (value_ == nullptr) {
    return values;
  }
  for (const std::size_t row : table_->rows()) {
    try {
      values.push_back(table_->number(*value_, row, "value"));
    } catch (const InputError& error) {
      if (other_values == OtherValues::refuse || table_->is_named("value")) {
        throw;
      }
      table_->warn(fmt::format("did not take the column `value` for what the sites are worth ({})",
                               error.what()));
      return {};
    }
  }
  table_->use_as("value", value_);
  return values;
}

SiteValues SiteValueReader::read(OtherValues other_values) const {
  SiteValues values;
  values.values = read_values(other_values);
  for (const std::size_t row : table_->rows()) {
    if (weight_ != nullptr) {
      values.weights.push_back(table_->number(*weight_, row, "weight"));
    }
    if (demand_ != nullptr) {
      const double demand = table_->number(*demand_, row, "demand");
      if (demand != std::floor(demand)) {
        throw table_->error(*demand_, row, "a whole number of users");
      }
      values.demands.push_back(static_cast<std::size_t>(demand));
    }
    if (channels_ != nullptr) {
      const Field& field = channels_->fields[row];
      ColorList& allowed = values.channels.emplace_back();
      const bool is_open =
          field.text.empty() || is_among(Heading(field.text).name, "na nan null all any");
      if (!is_open && !allowed.add(field.text, table_->csv().row().place(field))) {
        throw table_->error(*channels_, row,
                            "colors from 1, such as '1 6 11' or '9-16', or nothing for all; in a "
                            "site file, `channels: false` ignores this column");
      }
    }
  }
  table_->use_as("weight", weight_);
  table_->use_as("demand", demand_);
  table_->use_as("channels", channels_);
  if (access_points_) {
    values.access_points = access_points_->read();
  }
  return values;
}

SiteTable read_site_table(std::string_view text, const Place& place, const SiteGraph& sites,
                          bool with_access_points) {
  RequiredColumns required{{"name demand", "name channels", "name weight", "name value"},
                           "a site's name, and its demand, channels, weight or value",
                           ""};
  if (with_access_points) {
    required.alternatives.insert(required.alternatives.end(),
                                 {"name channel", "name width", "name sent_power", "name busy",
                                  "name pinned", "name neighbor"});
    required.description = "a site's name, and such as its channel, width, power or demand";
  }
  Table table(text, place, {}, required);
  const SiteValueReader values(table, true, with_access_points);
  const SiteIndex index(sites);
  const auto is_name = [](const Column& own) {
    return own.heading.name == "name" || own.speaks_of("name");
  };
  const auto has_sites = [&](const Column& own) {
    return is_name(own) && std::ranges::all_of(own.sample, [&](const auto& name) {
             return index.find(name).has_value();
           });
  };
  const Column* const usual = table.usual("name");
  const Column* const name = usual != nullptr && has_sites(*usual)
                                 ? table.take(usual)
                                 : table.find("name", {has_sites, is_name});
  if (name == nullptr) {
    throw table.csv().header_error("no column holds the sites' names; call it `site`");
  }
  table.load();
  values.learn_numbers();
  SiteTable read;
  std::vector<bool> is_listed(sites.size());
  for (const std::size_t row : table.rows()) {
    const auto site = index.find(name->text(row));
    if (!site || is_listed[*site]) {
      throw table.error(*name, row, site ? "a site that no earlier row has" : index.expectation());
    }
    is_listed[*site] = true;
    read.sites.push_back(*site);
  }
  table.use_as("name", name);
  read.values = values.read(OtherValues::refuse);
  read.reading = table.account("");
  read.reading.format = "values by site";
  read.reading.extent = fmt::format("{} of {}", read.sites.size(), counted(sites.size(), "site"));
  return read;
}

}  // namespace chromasim
