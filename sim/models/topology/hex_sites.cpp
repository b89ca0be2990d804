#include <numbers>

#include "algorithms/radio/plane_tiles.hpp"
#include "sim/input/column_keys.hpp"
#include "sim/input/sites/senders.hpp"
#include "sim/models/topology/graph_types.hpp"

namespace chromasim {
namespace {

/// Masts in rings around one at the origin, each with some sectors. Mast m has the sites from
/// m × `sectors` on, the first of which faces along the x axis.
class MastRings {
 public:
  explicit MastRings(const Settings& settings)
      : rings_(static_cast<int>(settings.count("rings"))),
        sectors_(settings.count("sectors")),
        spacing_(settings.real("spacing")),
        plane_(make_plane(settings.flag("wrap"))) {
    // A ring is walked from its eastern corner, against the clock.
    constexpr std::array<std::pair<int, int>, 6> steps{
        {{-1, 1}, {-1, 0}, {0, -1}, {1, -1}, {1, 0}, {0, 1}}};
    masts_.emplace_back();
    for (int ring = 1; ring <= rings_; ++ring) {
      std::pair at(ring, 0);
      for (int step = 0; step < 6 * ring; ++step) {
        masts_.push_back(lattice_point(at.first, at.second));
        at = {at.first + steps.at(step / ring).first, at.second + steps.at(step / ring).second};
      }
    }
  }

  [[nodiscard]] std::size_t sites() const { return masts_.size() * sectors_; }
  [[nodiscard]] const Plane& plane() const { return plane_; }

  [[nodiscard]] std::shared_ptr<const SiteSet> map() const {
    auto map = std::make_shared<SiteSet>();
    for (std::size_t site = 0; site < sites(); ++site) {
      map->x.push_back(masts_[site / sectors_].x);
      map->y.push_back(masts_[site / sectors_].y);
      if (sectors_ > 1) {
        map->azimuths.push_back(azimuth(site));
      }
    }
    return map;
  }

  /// Links the sites whose masts are at most `radius` apart.
  [[nodiscard]] std::vector<SiteGraph::Edge> edges_within(double radius) const {
    const double masts_near = 1 + 4 * (radius / spacing_) * (radius / spacing_);
    check_edge_limit("radius", std::min(masts_near, static_cast<double>(masts_.size())) *
                                   static_cast<double>(sites() * sectors_) / 2);
    const auto near = points_within(masts_, plane_, radius);
    std::vector<SiteGraph::Edge> edges;
    for (std::size_t site = 0; site < sites(); ++site) {
      for (const std::size_t mast : near[site / sectors_]) {
        for (std::size_t other = mast * sectors_; other < (mast + 1) * sectors_; ++other) {
          if (site < other) {
            edges.emplace_back(Site{site}, Site{other});
          }
        }
      }
    }
    return edges;
  }

  /// Links the sites whose wedges of their masts' hexagons have a stretch of border in common.
  [[nodiscard]] std::vector<SiteGraph::Edge> borders() const {
    const auto near = points_within(masts_, plane_, spacing_);
    std::vector<SiteGraph::Edge> edges;
    for (std::size_t mast = 0; mast < masts_.size(); ++mast) {
      for (std::size_t sector = 0; sector < sectors_; ++sector) {
        edges.emplace_back(Site{mast * sectors_ + sector},
                           Site{mast * sectors_ + (sector + 1) % sectors_});
      }
      for (const std::size_t other : near[mast]) {
        const Point2 step = plane_.step(masts_[mast], masts_[other]);
        const Point2 along_side{step.y, -step.x};
        for (const double half : {-0.1, 0.1}) {  // a wedge may end in the middle of a side
          const Point2 on_side = 0.5 * step + half * along_side;
          edges.emplace_back(site_towards(mast, on_side), site_towards(other, on_side - step));
        }
      }
    }
    return edges;
  }

 private:
  [[nodiscard]] Point2 lattice_point(int east, int north_east) const {
    return spacing_ * Point2{east + 0.5 * north_east, std::numbers::sqrt3 / 2 * north_east};
  }

  /// Copies of the rings tile the plane, at these two steps from each other.
  [[nodiscard]] Plane make_plane(bool wraps) const {
    if (wraps) {
      return {{}, lattice_point(rings_ + 1, rings_), lattice_point(-rings_, 2 * rings_ + 1), true};
    }
    const double reach = spacing_ * rings_;
    return {{-reach, -reach}, {2 * reach, 0}, {0, 2 * reach}, false};
  }

  [[nodiscard]] double azimuth(std::size_t site) const {
    return static_cast<double>((90 + 360 / sectors_ * (site % sectors_)) % 360);
  }

  [[nodiscard]] Site site_towards(std::size_t mast, Point2 direction) const {
    const double turns = 1 - std::atan2(direction.y, direction.x) / (2 * std::numbers::pi);
    return Site{mast * sectors_ + std::lround(turns * static_cast<double>(sectors_)) % sectors_};
  }

  int rings_;
  std::size_t sectors_;
  double spacing_;
  Plane plane_;
  std::vector<Point2> masts_;
};

GraphModel prepare_hex_sites(const Settings& settings, InputFiles& files) {
  if (6 % settings.count("sectors") != 0) {
    throw SettingError("sectors", "expected 1, 2, 3 or 6, which divide a hexagon evenly");
  }
  const std::string key = "hex-sites " + reading_key(settings, "site_table");
  return cached_graph(files, key, [&] {
    const MastRings rings(settings);
    GraphModel graph{
        .sites = std::make_shared<SiteGraph>(
            rings.sites(), settings.has("radius") ? rings.edges_within(settings.real("radius"))
                                                  : std::vector<SiteGraph::Edge>()),
        .borders = std::make_shared<SiteGraph>(rings.sites(), rings.borders()),
        .map = rings.map(),
        .plane = rings.plane(),
        .mast_spacing = settings.real("spacing")};
    if (settings.has("height")) {
      graph.senders = std::make_shared<const std::vector<SenderRow>>(
          rings.sites(), SenderRow{.height = settings.real("height")});
    }
    return graph;
  });
}

}  // namespace

GraphType hex_sites_graph() {
  using Type = Parameter::Type;
  return {
      .name = "hex-sites",
      .help = "Masts in hexagonal rings, with a site for each sector, numbered mast by mast.",
      .parameters = {{.name = "rings",
                      .type = Type::integer,
                      .help = "Around the middle mast: 1 gives 7 masts, and 2 gives 19.",
                      .fallback = std::int64_t{2},
                      .min = 1,
                      .max = 300},
                     {.name = "spacing",
                      .type = Type::real,
                      .help = "The distance between neighboring masts, in metres.",
                      .fallback = 500.0,
                      .min = 1e-3,
                      .max = 1e6},
                     {.name = "sectors",
                      .type = Type::integer,
                      .help = "Sites on each mast: 1, 2, 3 or 6. Each faces a neighboring mast.",
                      .fallback = std::int64_t{3},
                      .min = 1,
                      .max = 6},
                     {.name = "height",
                      .type = Type::real,
                      .help =
                          "The height of the masts, in metres; the path loss's own if not given.",
                      .optional = true,
                      .max = 1e4,
                      .above_min = true},
                     {.name = "radius",
                      .type = Type::real,
                      .help = "Sites whose masts are this near are adjacent; none if not given.",
                      .optional = true},
                     wrap_parameter()},
      .prepare = prepare_hex_sites};
}

}  // namespace chromasim
