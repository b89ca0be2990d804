// One colorer's network at one step. recorder.cpp writes the events that change it.
/* exported State */
"use strict";

const NO_COUNTS = {
  colored: 0, arrivals: 0, departures: 0, blocked: 0, changes: 0,
  handoffs: 0, dropped: 0, evicted: 0, cut_off: 0, interference: 0,
};

class State {
  /** With `siteCount` 0 there are no sites, and a user's place is its slot in the graph. */
  constructor(siteCount) {
    this.siteCount = siteCount;
    this.users = new Map();
    /** By place: its users' ids. A user keeps its seat, so seats may be empty. */
    this.seats = new Map();
    /** By color: the sites where it is out. Without sites, all users are at site 0. */
    this.outages = new Map();
    this.counts = { ...NO_COUNTS };
    /** What the latest step did. The users in these records are copies, but share their links. */
    this.happenings = [];
  }

  clone() {
    const copy = new State(this.siteCount);
    this.users.forEach((user, id) => copy.users.set(id, { ...user, links: new Set(user.links) }));
    this.seats.forEach((ids, place) => copy.seats.set(place, [...ids]));
    this.outages.forEach((sites, color) => copy.outages.set(color, new Set(sites)));
    copy.counts = { ...this.counts };
    return copy;
  }

  /** Each event is the name of a method below, and its arguments. */
  apply(events) {
    this.happenings = [];
    this.newcomer = null;  // the copy in the latest arrival's record
    for (const [name, ...values] of events) {
      this[name](...values);
    }
  }

  /** What is here is the start: nothing has happened yet. */
  startCounting() {
    const { colored, interference } = this.counts;
    this.counts = { ...NO_COUNTS, colored, interference };
    this.happenings = [];
  }

  count(series) {
    return series === "present" ? this.users.size : this.counts[series];
  }

  occupants(place) {
    const ids = this.seats.get(place) || [];
    return ids.filter((id) => id !== null).map((id) => this.users.get(id));
  }

  isOut(color, site) {
    return this.outages.has(color) && this.outages.get(color).has(site);
  }

  note(kind, id, details = {}) {
    const happening = { kind, user: { ...this.users.get(id) }, ...details };
    this.happenings.push(happening);
    return happening;
  }

  sit(user, place) {
    const ids = this.seats.get(place) || [];
    user.place = place;
    user.seat = ids.includes(null) ? ids.indexOf(null) : ids.length;
    ids[user.seat] = user.id;
    this.seats.set(place, ids);
  }

  rise(user) {
    const ids = this.seats.get(user.place);
    ids[user.seat] = null;
    while (ids[ids.length - 1] === null) {
      ids.pop();
    }
  }

  paint(user, color) {
    this.counts.colored += Number(color > 0) - Number(user.color > 0);
    user.color = color;
  }

  sitesAt(site) {
    return site === null ? Array(Math.max(this.siteCount, 1)).keys() : [site];
  }

  // The events.

  arrive(id, place) {
    const user = { id, color: 0, width: 1, links: new Set() };
    this.users.set(id, user);
    this.sit(user, place);
    this.counts.arrivals += 1;
    this.newcomer = this.note("arrive", id).user;
  }

  /** Follows the user's arrival. `kind` counts the study's classes. */
  classify(id, kind, width) {
    Object.assign(this.users.get(id), { kind, width });
    Object.assign(this.newcomer, { kind, width });
  }

  depart(id) {
    const user = this.users.get(id);
    this.note("depart", id);
    this.paint(user, 0);
    this.rise(user);
    user.links.forEach((other) => this.users.get(other).links.delete(id));
    this.users.delete(id);
    this.counts.departures += 1;
  }

  link(id, other) {
    this.users.get(id).links.add(other);
    this.users.get(other).links.add(id);
  }

  unlink(id, other) {
    this.users.get(id).links.delete(other);
    this.users.get(other).links.delete(id);
  }

  /** In ten-thousandths of the area's sides. */
  travel(id, x, y) {
    const position = { x: x / 1e4, y: y / 1e4 };
    Object.assign(this.users.get(id), position);
    if (this.newcomer && this.newcomer.id === id) {
      Object.assign(this.newcomer, position);
    }
  }

  move(id, place) {
    const user = this.users.get(id);
    const from = { ...user };
    this.rise(user);
    this.sit(user, place);
    this.note("move", id, { from });
  }

  /** Under sharing: the sum over all pairs, from now on. */
  interfere(sum) {
    this.counts.interference = Number(sum.toPrecision(6));
  }

  handoff() {
    this.counts.handoffs += 1;
  }

  release(id) {
    this.note("release", id);
    this.paint(this.users.get(id), 0);
  }

  outage(color, site) {
    const sites = this.outages.get(color) || [];
    this.outages.set(color, new Set([...sites, ...this.sitesAt(site)]));
    this.happenings.push({ kind: "outage", color, site });
  }

  restore(color, site) {
    const sites = this.outages.get(color) || new Set();
    for (const each of this.sitesAt(site)) {
      sites.delete(each);
    }
    if (sites.size === 0) {
      this.outages.delete(color);
    }
    this.happenings.push({ kind: "restore", color, site });
  }

  evict(id) {
    this.note("evict", id);
    this.paint(this.users.get(id), 0);
    this.counts.evicted += 1;
  }

  /** One decision, as an [id, color] for each user whose color it set. A width may follow. */
  decide(colors) {
    const decision = [];
    for (const [id, color, width] of colors) {
      const user = this.users.get(id);
      const former = { color: user.color, width: user.width };
      const isChange = former.color > 0 && color > 0;
      user.width = width || user.width;
      this.paint(user, color);
      this.counts.changes += Number(isChange);
      decision.push(this.note(isChange ? "change" : "color", id, { former, decision }));
    }
  }

  /** The user is about to leave, and its hold has not ended. */
  giveUp(id) {
    this.counts.blocked += 1;
    this.note("refuse", id, { series: "blocked", cause: "leaves during its hold" });
  }

  /** The newcomer is not offered, since others wait before it. */
  queue(id) {
    this.counts.blocked += 1;
    this.note("refuse", id, { series: "blocked", cause: "finds others waiting" });
  }

  /** `series` says how the user was left without a color. See `barriers` for `blockers`. */
  refuse(id, series, blockers = null) {
    this.counts[series] += 1;
    this.note("refuse", id, { series, blockers });
  }
}
