#include <numeric>

#include <doctest/doctest.h>

#include "analysis/results/reader.hpp"
#include "analysis/results/staged_file.hpp"
#include "analysis/results/writer.hpp"
#include "chromasim/random.hpp"

namespace chromasim::test {
namespace {

double planted(std::size_t run, std::size_t period) {
  return static_cast<double>(split_seed(run, period) >> 33U);
}

std::vector<double> planted_at_sites(const Layout& layout, std::size_t run) {
  std::vector<double> values(2 * layout.points[layout.shape().run(run).point].sites);
  std::iota(values.begin(), values.end(), static_cast<double>(run));
  return values;
}

/// Writes all planned runs but every seventh, in a random order.
void write_planted(const std::filesystem::path& path, const Layout& layout) {
  const Shape shape = layout.shape();
  std::vector<std::size_t> runs(shape.runs());
  std::iota(runs.begin(), runs.end(), 0);
  Random(1).shuffle(std::span(runs));
  std::erase_if(runs, [&](auto run) { return !layout.plans(shape.run(run)) || run % 7 == 3; });
  RunSet coming(layout);
  for (const std::size_t run : runs) {
    coming.insert(shape.run(run));
  }
  ResultsWriter writer(path, layout, coming);
  Segmenter segmenter(layout, [&](const Segment& segment) { writer.write(segment); });
  for (const std::size_t run : runs) {
    segmenter.start(shape.run(run));
    for (std::size_t period = 0; period < layout.points[shape.run(run).point].periods; ++period) {
      PeriodValues values;
      values[Series::colored] = planted(run, period);
      values[Series::profit] = planted(run, period) / 7;
      segmenter.add(values);
    }
    AxisTotals totals;
    totals[Axis::site] = planted_at_sites(layout, run);
    segmenter.finish(static_cast<double>(run), totals);
  }
  writer.close();
}

std::size_t count_wrong(ResultsReader& reader, std::size_t run) {
  const RunId id = reader.layout().shape().run(run);
  auto wrong = static_cast<std::size_t>(reader.totals(Axis::site, id) !=
                                        planted_at_sites(reader.layout(), run));
  for (std::size_t period = 0; period < reader.layout().points[id.point].periods; ++period) {
    const double expected = planted(run, period);
    wrong += static_cast<std::size_t>(reader.values(Series::colored, id, period)[0] != expected ||
                                      reader.values(Series::profit, id, period)[0] != expected / 7);
  }
  return wrong;
}

TEST_CASE("runs of any length, written in any order, read back") {
  using Plans = std::vector<PointPlan>;
  for (const Plans& plans :
       {Plans{{0, 1, 1, 1}}, Plans{{0, 15, 18, 49}, {2, 4, 3, 0}}, Plans{{0, 900, 80, 5}},
        Plans{{0, 65536, 2, 1000}}, Plans{{0, 70000, 1, 3}, {0, 5, 3, 70000}}}) {
    Layout layout{};
    layout.program_version = "test";
    layout.colorers = {"one", "two"};
    layout.points = plans;
    layout.series = {Series::present,    Series::colored, Series::changes, Series::arrivals,
                     Series::departures, Series::blocked, Series::profit};
    layout.offline = {false, false};
    layout.site_sets.resize(1);
    const StagedFile file(std::filesystem::temp_directory_path() / "results.h5", true);
    write_planted(file.path(), layout);

    ResultsReader reader(file.path());
    for (std::size_t run = 0; run < layout.shape().runs(); ++run) {
      const RunId id = layout.shape().run(run);
      const bool written = layout.plans(id) && run % 7 != 3;
      REQUIRE(reader.seconds(id) == (written ? std::optional<double>(run) : std::nullopt));
      REQUIRE((!written || count_wrong(reader, run) == 0));
    }
  }
}

}  // namespace
TEST_CASE("a site's total that no int32 holds is refused") {
  Bytes bytes;
  CHECK_NOTHROW(append_values(bytes, std::vector{0x1p31 - 1}, false));
  CHECK_THROWS_AS(append_values(bytes, std::vector{0x1p31}, false), std::overflow_error);
}

}  // namespace chromasim::test
