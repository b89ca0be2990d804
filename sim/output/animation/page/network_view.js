// Draws one colorer's network, and finds what the pointer is on.
/* global INK, Pen, blockText, colorsText, fillOf */
/* exported NetworkView */
"use strict";

/** In pixels of the screen. A smaller user has no room for its number, and so gets no hue. */
const LEAST_NUMBERED_RADIUS = 4;
const MOST_EDGES = 3000;

/** To about that many pixels of small type. */
function shortened(text, width) {
  const letters = [...text];
  const most = Math.max(Math.floor(width / 5.2), 4);
  return letters.length > most ? `${letters.slice(0, most - 1).join("")}…` : text;
}

class NetworkView {
  /** The `camera` is shared: its `zoom`, and its shift in `x` and `y` as shares of the canvas. */
  constructor(canvas, { run, layout, rules, camera }) {
    Object.assign(this, { canvas, run, layout, rules, camera });
  }

  /** From the layout's units to pixels. */
  project({ x, y, radius = this.layout.radius }) {
    const { left, top, scale } = this;
    return { x: left + scale * x, y: top + scale * y, radius: scale * radius };
  }

  site(index) {
    return this.project(this.layout.places[index]);
  }

  user(user) {
    return this.project(this.layout.discOf(this.state, this.state.users.get(user.id) || user));
  }

  /**
   * `recent` has the {happenings, opacity} of the latest steps. `focus` has the chosen `site` or
   * `user`, and the users who bar it, as `barring`.
   */
  draw(state, recent, focus) {
    this.state = state;
    this.pen = new Pen(this.canvas);
    this.frame();
    this.drawGround();
    this.drawLinks(focus.user);
    if (focus.site !== undefined) {
      this.rules.near[focus.site].forEach((_, site) => this.outline(site, { fill: "#0060b018" }));
      this.outline(focus.site, { stroke: INK.text, width: 2 });
    }
    const unnumbered = [...state.users.values()].filter((user) => !this.drawUser(user));
    focus.barring.forEach((user) => this.pen.disc(this.user(user), { stroke: INK.faint }));
    if (focus.user) {
      this.pen.disc(this.user(focus.user), { stroke: INK.text, width: 2.5 }, 1);
    }
    this.drawOutages();
    for (const { happenings, opacity } of recent) {
      this.pen.opacity(opacity);
      happenings.forEach((happening) => this.drawHappening(happening));
    }
    this.pen.opacity(1);
    if (unnumbered.length > 0) {
      this.label("Gray is too small for a number: zoom in.", { x: 4, y: this.pen.height - 9 });
    }
  }

  frame() {
    const { left, right, top, bottom } = this.layout.bounds;
    const { clientWidth: width, clientHeight: height } = this.canvas;
    const { zoom, x, y } = this.camera;
    this.scale = zoom * Math.min(width / (right - left), height / (bottom - top));
    this.left = width * (0.5 + x) - this.scale * (left + right) / 2;
    this.top = height * (0.5 + y) - this.scale * (top + bottom) / 2;
  }

  outline(site, style) {
    if (this.layout.kind === "grid") {
      this.pen.polygon(this.site(site), 6, style);
    } else {
      this.pen.disc(this.site(site), style);
    }
  }

  label(text, at, fill = INK.faint) {
    this.pen.box(at.x - 2, at.y - 7, 5.6 * text.length + 4, 14, { fill: "#ffffffdd" });
    this.pen.text(text, at, { align: "left", fill });
  }

  drawGround() {
    const { area, anchors, edges } = this.layout;
    const style = { fill: INK.paper, stroke: INK.line };
    if (area) {
      const { x, y } = this.project({ x: 0, y: 0 });
      this.pen.box(x, y, this.scale * area.width, -this.scale * area.height, style);
    }
    if (edges.length <= MOST_EDGES) {
      this.drawEdges(edges.map((ends) => ends.map((site) => this.site(site))));
    }
    this.layout.sectors.forEach((sector, site) => {
      const around = this.project({ ...anchors[site], radius: sector.reach });
      this.pen.wedge(around, sector, { fill: "#0060b010", stroke: INK.line });
    });
    anchors.forEach((anchor, site) => {
      const at = { ...this.project(anchor), radius: 1.5 };
      this.pen.line([at, this.site(site)], { stroke: INK.faint });
      this.pen.disc(at, { fill: INK.faint });
    });
    this.rules.near.forEach((_, site) => this.outline(site, style));
    if (this.layout.leastRings > 0 || this.layout.kind !== "graph") {
      this.run.sites.forEach(({ name }, site) => this.drawName(name, this.site(site)));
    }
  }

  /** Where no user sits: in a hexagon's left side, or else below the site. */
  drawName(name, { x, y, radius }) {
    if (this.layout.kind === "grid" && radius >= 22) {
      this.pen.text(name, { x: x - 0.97 * radius, y }, { size: 8, align: "left" });
    } else if (this.layout.kind !== "grid" && radius >= 14) {
      this.pen.text(shortened(name, 2.4 * radius), { x, y: y + radius + 5 }, { size: 10 });
    }
  }

  drawEdges(pairs, stroke = "#5c667040") {
    pairs.forEach((ends) => this.pen.line(ends, { stroke }));
  }

  /** In a graph without sites. Where they are too many, only those of the `chosen` user. */
  drawLinks(chosen) {
    const users = [...this.state.users.values()];
    const linksOf = (user, isWanted) => [...user.links].map((id) => this.state.users.get(id))
      .filter((other) => other && isWanted(other) && !this.layout.wraps(user, other))
      .map((other) => [this.user(user), this.user(other)]);
    if (users.reduce((ends, user) => ends + user.links.size, 0) <= 2 * MOST_EDGES) {
      this.drawEdges(users.flatMap((user) => linksOf(user, (other) => other.place < user.place)));
    }
    if (chosen) {
      this.drawEdges(linksOf(chosen, () => true), INK.text);
    }
  }

  /** Returns false if its color could not be shown. */
  drawUser(user) {
    const disc = this.user(user);
    if (user.color === 0) {
      this.pen.disc(disc, { fill: "white", stroke: INK.faint, dashes: [2, 2] });
      return true;
    }
    const text = blockText(user);
    const size = Math.min(disc.radius * Math.min(1.5, 3.2 / text.length), 18);
    if (Math.min(disc.radius, size / 1.2) * this.pen.density < LEAST_NUMBERED_RADIUS) {
      this.pen.disc(disc, { fill: "#98a2ac" });
      return false;
    }
    this.pen.disc(disc, { fill: fillOf(user.color) });
    this.pen.text(text, disc, { size: Math.round(2 * size) / 2, fill: INK.text });
    return true;
  }

  drawOutages() {
    const everywhere = [];
    const bySite = new Map();
    this.state.outages.forEach((sites, color) => {
      if (sites.size >= this.state.siteCount) {
        everywhere.push(color);
      } else {
        sites.forEach((site) => bySite.set(site, [...bySite.get(site) || [], color]));
      }
    });
    bySite.forEach((colors, site) => {
      const { x, y, radius } = this.site(site);
      this.outline(site, { fill: "#7b2d8e10", stroke: INK.outage, dashes: [4, 3] });
      // In a gap between the users and the site's edge. Pointing lists the colors.
      const at = { x: x + 0.42 * radius, y: y - 0.72 * radius };
      this.pen.text(`△${colors.length}`, at, { size: 9, fill: INK.outage });
    });
    if (everywhere.length > 0) {
      this.label(`Out everywhere: ${colorsText(everywhere)}`, { x: 4, y: 9 }, INK.outage);
    }
  }

  drawHappening(happening) {
    const { kind, user, from, site } = happening;
    const disc = user && this.user(user);
    const bold = (stroke, dashes = []) => ({ stroke, dashes, width: 2 });
    if (kind === "arrive") {
      this.pen.disc(disc, bold(INK.arrival), 3);
    } else if (kind === "refuse") {
      const radius = Math.max(disc.radius, 6);
      this.pen.cross({ ...disc, radius }, { stroke: INK.refusal, width: 3 });
    } else if (kind === "move") {
      const start = this.project(this.layout.discOf(this.state, from));
      this.pen.arrow(start, disc, bold(INK.move, [5, 3]));
    } else if (kind === "release") {
      this.pen.disc(disc, bold(INK.move, [5, 3]), 3);
    } else if (kind === "evict") {
      this.pen.polygon(disc, 3, bold(INK.outage));
    } else if (kind === "outage" && site !== null) {
      this.outline(site, { stroke: INK.outage, width: 4 });
    } else if (kind === "change") {
      this.pen.polygon({ ...disc, radius: disc.radius + 1 }, 4, bold(INK.change));
      for (const taker of this.rules.movedFor(happening)) {
        this.pen.arrow(disc, this.user(taker), bold(INK.change));
      }
    }
  }

  /** The {id} of the user at a pixel, else the {site}, else null. One just refused counts too. */
  pick(point) {
    const covers = ({ x, y, radius }) => Math.hypot(point.x - x, point.y - y) <= radius;
    const refused = this.state.happenings.filter(({ kind }) => kind === "refuse");
    const users = [...refused.map((each) => each.user), ...this.state.users.values()];
    const user = users.find((each) => {
      const disc = this.user(each);
      return covers(this.rules.hasSites ? disc : { ...disc, radius: disc.radius + 4 });
    });
    const site = this.rules.near.findIndex((_, index) => covers(this.site(index)));
    if (user) {
      return { id: user.id, site: this.rules.hasSites ? user.place : undefined };
    }
    return site >= 0 ? { site } : null;
  }
}
