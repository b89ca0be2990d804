// Where sites and users are drawn. Nothing here is random, so a page always looks the same.
/* exported Layout */
"use strict";

const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));
const MOST_PAIR_STEPS = 5e7;
/** Fewer rounds of forces would only stir the points. */
const LEAST_ROUNDS = 40;

/** Points spread evenly over a disc of diameter 1. */
function sunflower(count) {
  return Array.from({ length: count }, (_, i) => {
    const radius = Math.sqrt((i + 0.5) / count) / 2;
    return { x: radius * Math.cos(i * GOLDEN_ANGLE), y: radius * Math.sin(i * GOLDEN_ANGLE) };
  });
}

function boundsOf(points, margin = 0) {
  const bounds = { left: Infinity, right: -Infinity, top: Infinity, bottom: -Infinity };
  for (const { x, y } of points.length > 0 ? points : [{ x: 0, y: 0 }]) {
    bounds.left = Math.min(bounds.left, x - margin);
    bounds.right = Math.max(bounds.right, x + margin);
    bounds.top = Math.min(bounds.top, y - margin);
    bounds.bottom = Math.max(bounds.bottom, y + margin);
  }
  return bounds;
}

function extentOf(points) {
  const { left, right, top, bottom } = boundsOf(points);
  return Math.max(right - left, bottom - top) || 1;
}

/** The component of `start`, breadth first. */
function reachedFrom(start, neighbors) {
  const reached = new Set([start]);
  reached.forEach((vertex) => neighbors[vertex].forEach((next) => reached.add(next)));
  return [...reached];
}

/** Rows to and fro in a unit square, filled breadth first, so that neighbors start near. */
function roughLayout(count, edges) {
  const neighbors = Array.from({ length: count }, () => []);
  for (const [a, b] of edges) {
    neighbors[a].push(b);
    neighbors[b].push(a);
  }
  const order = new Set();
  for (let vertex = 0; vertex < count; vertex += 1) {
    if (!order.has(vertex)) {
      const farthest = reachedFrom(vertex, neighbors).pop();
      reachedFrom(farthest, neighbors).forEach((each) => order.add(each));
    }
  }
  const side = Math.ceil(Math.sqrt(count));
  const points = [];
  [...order].forEach((vertex, i) => {
    const row = Math.floor(i / side);
    const column = row % 2 === 0 ? i % side : side - 1 - i % side;
    points[vertex] = { x: (column + 0.5) / side - 0.5, y: (row + 0.5) / side - 0.5 };
  });
  return points;
}

/** Fruchterman and Reingold's forces, with a pull to the middle that keeps components together. */
function forceLayout(count, edges) {
  const points = roughLayout(count, edges);
  const ideal = 1 / Math.sqrt(count);
  const rounds = Math.min(200, Math.floor(MOST_PAIR_STEPS / (count * count + edges.length)));
  if (rounds < LEAST_ROUNDS) {
    return points;
  }
  for (let round = 0; round < rounds; round += 1) {
    const forces = points.map(({ x, y }) => ({ x: -2 * x, y: -2 * y }));
    const repel = (a, b, strength) => {
      const dx = points[a].x - points[b].x;
      const dy = points[a].y - points[b].y;
      const factor = strength(dx * dx + dy * dy + 1e-12);
      forces[a].x += factor * dx;
      forces[a].y += factor * dy;
      forces[b].x -= factor * dx;
      forces[b].y -= factor * dy;
    };
    const repulsion = (squared) => ideal * ideal / squared;
    for (let a = 0; a < count; a += 1) {
      for (let b = 0; b < a; b += 1) {
        repel(a, b, repulsion);
      }
    }
    edges.forEach(([a, b]) => repel(a, b, (squared) => -Math.sqrt(squared) / ideal));
    const longestStep = 0.1 * (1 - round / rounds);
    forces.forEach(({ x, y }, i) => {
      const share = Math.min(1, longestStep / Math.hypot(x, y));
      points[i].x += share * x;
      points[i].y += share * y;
    });
  }
  return points;
}

/** Copies of the points, pushed apart until discs of that radius hardly overlap. */
function spreadOut(originals, radius) {
  const nudges = sunflower(originals.length);  // they part the points that coincide
  const points = originals.map(({ x, y }, i) => (
    { x: x + 1e-3 * radius * nudges[i].x, y: y + 1e-3 * radius * nudges[i].y }));
  const byX = [...points];
  for (let round = 0; round < 80; round += 1) {
    byX.sort((a, b) => a.x - b.x).forEach((a, i) => {
      for (let j = i + 1; j < byX.length && byX[j].x - a.x < 2 * radius; j += 1) {
        const dx = byX[j].x - a.x;
        const dy = byX[j].y - a.y;
        const push = Math.max(radius / Math.sqrt(dx * dx + dy * dy + 1e-30) - 0.5, 0);
        a.x -= push * dx;
        a.y -= push * dy;
        byX[j].x += push * dx;
        byX[j].y += push * dy;
      }
    });
  }
  return points;
}

/** The first seat, then rings of 6, 12, … seats around it. The rings are 1 apart. */
function seatPosition(seat) {
  const ring = ringsFor(seat + 1);
  if (ring === 0) {
    return { x: 0, y: 0 };
  }
  const along = (seat - 1 - 3 * ring * (ring - 1)) / ring;
  const corner = Math.PI / 3 * Math.floor(along) - Math.PI / 2;
  const share = along % 1;
  const between = (f) => ring * ((1 - share) * f(corner) + share * f(corner + Math.PI / 3));
  return { x: between(Math.cos), y: between(Math.sin) };
}

function ringsFor(seats) {
  return Math.ceil((Math.sqrt(12 * Math.max(seats, 1) - 3) - 3) / 6);
}

/** The slots that users take, and their links if no slot is taken twice. */
function slotGraph(tracks) {
  const places = new Map();
  const edges = [];
  for (const [name, id, value] of tracks.flatMap((track) => track.events.flat())) {
    if (name === "arrive") {
      places.set(id, value);
    } else if (name === "link") {
      edges.push([places.get(id), places.get(value)]);
    }
  }
  const slots = [...new Set(places.values())].sort((a, b) => a - b);
  const index = new Map(slots.map((slot, i) => [slot, i]));
  const lasting = slots.length === places.size ? edges : [];
  return { slots, edges: lasting.map((edge) => edge.map((slot) => index.get(slot))) };
}

/** Has the `places`, which are discs of one `radius`, and their `bounds`. y runs downwards. */
class Layout {
  constructor(run, tracks) {
    this.kind = run.kind;
    this.places = [];
    /** Between sites, where their places do not show it. */
    this.edges = run.kind === "grid" ? [] : run.sites.flatMap(
      (site, a) => site.reach.filter((b) => a < b).map((b) => [a, b]));
    /** On a map: the sites' true positions. */
    this.anchors = [];
    /** By site, if it faces some way: its `azimuth` and `width` in radians, and its `reach`. */
    this.sectors = [];
    const most = tracks.flatMap((track) => track.totals)
      .reduce((users, counts) => Math.max(users, counts.present), 1);
    this.leastRings = run.sites.length > 0 ? ringsFor(Math.ceil(most / run.sites.length)) : 0;
    this.arrange(run, tracks, most);
  }

  arrange(run, tracks, mostUsers) {
    const positions = run.sites.map(({ x, y }) => ({ x, y: -y }));
    if (run.kind === "plane") {
      this.area = run.area;
      this.radius = Math.sqrt(run.area.width * run.area.height / Math.max(mostUsers, 40)) / 6;
      const corners = [{ x: 0, y: 0 }, { x: run.area.width, y: -run.area.height }];
      this.bounds = boundsOf(corners, 1.5 * this.radius);
      return;
    }
    if (run.kind === "grid") {
      this.radius = 0.5;
      this.places = positions;
    } else if (run.kind === "map") {
      this.anchors = positions;
      this.fit(positions, 3.3);
      if (run.sites.some((site) => site.azimuth !== undefined)) {
        this.placeInSectors(run.sites);
      }
    } else if (run.sites.length > 0) {
      this.fit(forceLayout(run.sites.length, this.edges), 3.5);
    } else {
      const { slots, edges } = slotGraph(tracks);
      this.fit(edges.length > 0 ? forceLayout(slots.length, edges) : sunflower(slots.length), 4);
      const points = this.places;
      this.places = [];
      slots.forEach((slot, i) => {
        this.places[slot] = points[i];
      });
    }
    const margin = (this.sectors.length > 0 ? 2.4 : 1.5) * this.radius;
    this.bounds = boundsOf([...this.places.filter(Boolean), ...this.anchors], margin);
  }

  /** Puts each site that faces some way into a wedge in front of its mast. */
  placeInSectors(sites) {
    const mastOf = ({ x, y }) => `${x} ${y}`;
    const sharing = new Map();
    sites.forEach((site) => sharing.set(mastOf(site), (sharing.get(mastOf(site)) || 0) + 1));
    const reach = extentOf(this.anchors) / (1.85 * Math.sqrt(sharing.size));
    const widthAt = (site) => 2 * Math.PI / Math.max(sharing.get(mastOf(site)), 3);
    // The largest disc in a wedge touches its arc and both its sides.
    const sine = Math.sin(Math.min(...sites.map(widthAt)) / 2);
    this.radius = 0.95 * reach * sine / (1 + sine);
    const points = sites.map((site, index) => {
      const { x, y } = this.anchors[index];
      if (site.azimuth === undefined) {
        return { x, y };
      }
      const azimuth = site.azimuth * Math.PI / 180;
      const distance = reach / (1 + sine);
      this.sectors[index] = { azimuth, width: widthAt(site), reach };
      return { x: x + distance * Math.sin(azimuth), y: y - distance * Math.cos(azimuth) };
    });
    this.places = spreadOut(points, this.radius);
  }

  /** The larger `sparseness`, the smaller the discs. */
  fit(points, sparseness) {
    this.radius = extentOf(points) / (sparseness * Math.sqrt(Math.max(points.length, 4)));
    this.places = spreadOut(points, 1.1 * this.radius);
  }

  /** The disc of a user. Those at a crowded site are smaller. */
  discOf(state, user) {
    if (this.kind === "plane") {
      return { x: user.x * this.area.width, y: -user.y * this.area.height, radius: this.radius };
    }
    const seats = Math.max((state.seats.get(user.place) || []).length, user.seat + 1);
    const rings = Math.max(ringsFor(seats), this.leastRings);
    const pitch = (this.kind === "grid" && rings > 0 ? 2.05 : 1.9) * this.radius / (2 * rings + 1);
    const { x, y } = seatPosition(user.seat);
    const place = this.places[user.place];
    return { x: place.x + pitch * x, y: place.y + pitch * y, radius: pitch / 2 };
  }

  /** Whether the link between two users goes around the edge of the plane. */
  wraps(a, b) {
    const isFar = Math.max(Math.abs(a.x - b.x), Math.abs(a.y - b.y)) > 0.5;
    return this.kind === "plane" && this.area.wraps && isFar;
  }
}
