// The one entry point of the Python package's tables and figures. It has a C signature, so that any
// Python can call it through ctypes, also in an installation without the compiled module.

#include <atomic>
#include <sstream>

#include "analysis/statistics/measures.hpp"
#include "chromasim/study.hpp"
#include "sim/output/coverage.hpp"
#include "sim/output/labels.hpp"
#include "sim/output/statistics.hpp"
#include "sim/output/verdict.hpp"
#include "sim/study/stored_point.hpp"
#include "sim/study/stored_results.hpp"
#include "sim/support/json.hpp"

namespace chromasim {
namespace {

struct QueryAnswer {
  std::string json;
  std::vector<std::string> warnings = {};
};

QueryAnswer declarations() {
  Json all;
  for (const SeriesInfo& series : all_series) {
    if (!is_own(series.series)) {
      all["series"][series.name] = {{"label", Label{series.label, series.unit}.text()}};
    }
  }
  for (const Measure& measure : all_measures()) {
    Json& entry = all["measures"][measure.name];
    entry = {{"label", Label{measure.label, measure.unit}.text()},
             {"in_report", measure.in_report}};
    if (measure.denominator) {
      entry["ratio_of"] = {info(measure.series).name, info(*measure.denominator).name};
    }
    if (!measure.by_user.empty()) {
      const auto [above, below] = measure.by_user.front();
      entry["ratio_of_flows"] = {info(above).name, info(below).name};
    }
  }
  return {json_text(all)};
}

QueryAnswer key_labels(const Layout& layout) {
  Json all = Json::object();
  const std::vector<Label> labels = swept_labels(layout);
  for (std::size_t i = 0; i < labels.size(); ++i) {
    all[layout.swept[i].key] = {labels[i].words, labels[i].unit};
  }
  return {json_text(all)};
}

QueryAnswer answer_query(const char* path, const Json& request,
                         const std::function<bool()>& goes_on) {
  const std::string kind = request.at("kind");
  if (kind == "declarations") {
    return declarations();
  }
  if (kind == "coverage") {
    const StoredPoint stored(path,
                             {.point = request.at("point"), .plugins = request.at("plugins")});
    return {json_text(coverage_map(stored.conditions())), stored.warnings()};
  }
  std::ostringstream out;
  std::vector<std::string> warnings;
  if (kind == "snapshot") {
    warnings = replay_run(path,
                          {.point = request.at("point"),
                           .colorer = request.at("colorer"),
                           .replication = request.at("replication"),
                           .snapshot = request.at("period"),
                           .plugins = request.at("plugins"),
                           .progress = [&](double /*share*/) { return goes_on(); }},
                          out);
    return {std::move(out).str(), warnings};
  }
  const StoredResults stored(path);
  ResultsReader results(stored.path());
  if (kind == "key_labels") {
    return key_labels(results.layout());
  }
  if (kind == "main_measure") {
    const std::vector<std::size_t> points = request.at("points");
    return {json_text(main_measure(results.layout(), points).name)};
  }
  results.before_each_read([&] {
    if (!goes_on()) {
      throw Interrupted("interrupted");
    }
  });
  if (kind == "table") {
    const TableOptions options{format_named(request.at("format"), Place("format")),
                               request.at("shown"), request.at("wide")};
    warnings = write_summary(results, request.at("versus"), options, out);
    return {json_text(std::move(out).str()), warnings};
  }
  warnings = kind == "summary" ? write_summary(results, request.at("versus"), {Format::json}, out)
                               : write_comparison(results, request.at("by"), Format::json, out);
  warnings.insert(warnings.begin(), stored.notes().begin(), stored.notes().end());
  return {std::move(out).str(), warnings};
}

}  // namespace
}  // namespace chromasim

/// Answers a `request` in JSON about the results at `path`. It calls `receive` once, with a JSON
/// object that has either `answer` and `warnings`, or `error`. Another thread may set `*stop` to
/// end it early.
CHROMASIM_EXPORT void chromasim_query(const char* path, const char* request, bool* stop,
                                      void (*receive)(const char*)) {
  using namespace chromasim;
  std::string reply;
  try {
    const auto goes_on = [&] { return !std::atomic_ref(*stop).load(); };
    const auto [json, warnings] = answer_query(path, Json::parse(request), goes_on);
    reply = R"({"answer": )" + json + R"(, "warnings": )" + json_text(warnings) + "}";
  } catch (const std::exception& error) {
    reply = json_text({{"error", error.what()}});
  } catch (...) {
    reply = json_text({{"error", "a plug-in threw something that is no std::exception"}});
  }
  receive(reply.c_str());
}
