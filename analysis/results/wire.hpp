#pragma once

#include <sstream>
#include <string>
#include <string_view>

#include <boost/iostreams/device/array.hpp>
#include <boost/iostreams/stream.hpp>
#include <cereal/archives/portable_binary.hpp>
#include <cereal/types/map.hpp>
#include <cereal/types/optional.hpp>
#include <cereal/types/string.hpp>
#include <cereal/types/variant.hpp>
#include <cereal/types/vector.hpp>

#include "analysis/results/layout.hpp"
#include "analysis/results/migration.hpp"
#include "analysis/results/segment.hpp"

// Layouts and segments as bytes, for checkpoints and for other processes.

namespace chromasim {

void serialize(auto& archive, RunId& run) {
  archive(run.point, run.colorer, run.replication);
}

// Segments as releases 1 and 2 stored them.
struct Release1Segment : Segment {};
struct Release2Segment : Segment {};

void serialize_as_release_1(auto& archive, Segment& segment) {
  archive(segment.run, segment.first_period, segment.chunks, segment.values, segment.seconds,
          segment.totals[Axis::site], segment.watched.ratio.numerator,
          segment.watched.ratio.denominator);
}

void serialize(auto& archive, Release1Segment& segment) {
  serialize_as_release_1(archive, segment);
}

void serialize_as_release_2(auto& archive, Segment& segment) {
  serialize_as_release_1(archive, segment);
  archive(segment.watched.trials, segment.totals[Axis::user_class],
          segment.totals[Axis::class_batch], segment.totals[Axis::sinr]);
}

void serialize(auto& archive, Release2Segment& segment) {
  serialize_as_release_2(archive, segment);
}

void serialize(auto& archive, Segment& segment) {
  serialize_as_release_2(archive, segment);
  archive(segment.totals[Axis::coupling_loss]);
}

void serialize(auto& archive, SweptKey& swept) {
  archive(swept.key, swept.values, swept.in_cases);
}

void serialize(auto& archive, PointPlan& plan) {
  archive(plan.warmup, plan.periods, plan.replications, plan.sites, plan.site_set, plan.continuous,
          plan.steady, plan.imprecise, plan.ratio_bound);
}

void serialize(auto& archive, SiteSet& sites) {
  archive(sites.names, sites.x, sites.y, sites.on_earth);
}

void serialize(auto& archive, Layout& layout) {
  archive(layout.name, layout.scenario, layout.directory, layout.seed, layout.program_version,
          layout.checksums, layout.plugin_checksums, layout.colorers, layout.offline, layout.swept,
          layout.points, layout.site_sets, layout.series, layout.shard.index, layout.shard.count,
          layout.partial);
  if (!is_of_release_1(layout)) {
    archive(layout.solver_version, layout.classes, layout.inputs);
    for (PointPlan& plan : layout.points) {
      archive(plan.colors, plan.leave, plan.radio, plan.admits);
    }
  }
  if (!is_before_release_3(layout)) {
    archive(layout.part_checksums, layout.warnings, layout.own_series);
    for (PointPlan& plan : layout.points) {
      archive(plan.revealed, plan.fixed_traffic, plan.outages, plan.strikes, plan.outage_length,
              plan.outage_reach, plan.outage_share, plan.always_on, plan.cells);
    }
    for (SiteSet& sites : layout.site_sets) {
      archive(sites.floors, sites.azimuths);
    }
  }
}

std::string encode(const auto&... values) {
  std::ostringstream out;
  cereal::PortableBinaryOutputArchive archive(out);
  archive(values...);
  return std::move(out).str();
}

void decode(std::string_view bytes, auto&... values) {
  boost::iostreams::stream<boost::iostreams::array_source> in(bytes.data(), bytes.size());
  cereal::PortableBinaryInputArchive archive(in);
  archive(values...);
}

}  // namespace chromasim
