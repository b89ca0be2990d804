// One colorer's whole run: its state at any step, and what the charts need.
/* global State */
/* exported Track, disagreements */
"use strict";

const EVENTS_PER_KEYFRAME = 2000;

class Track {
  /** Plays the run through once. Step 0 builds the state at the start. */
  constructor(run, index) {
    this.name = run.colorers[index];
    this.events = run.steps.map((step) => step[index + 1]);
    /** Copies of the state, from which `seek` plays on. */
    this.keyframes = [];
    /** The state's counts at the start, and at each period's end. */
    this.totals = [];
    /** Who held which colors when, and the outages. Times are `from` and `to`. */
    this.holds = [];
    this.outages = [];
    /** By id: the step that blocked the user, and the one that gave it its first color. */
    this.blockedAt = new Map();
    this.servedAt = new Map();
    this.state = new State(run.sites.length);
    this.survey(run);
    this.seek(0);
  }

  survey(run) {
    const ends = new Set(run.ends);
    const open = { holds: new Map(), outages: new Map() };
    let due = 0;
    this.events.forEach((events, step) => {
      this.state.apply(events);
      for (const happening of this.state.happenings) {
        this.log(happening, step, run.steps[step][0], open);
      }
      if (step === 0) {
        this.state.startCounting();
      }
      if (ends.has(step)) {
        this.totals.push({ ...this.state.counts, present: this.state.users.size });
      }
      due -= events.length;
      if (due <= 0) {
        this.keyframes.push({ step, state: this.state.clone() });
        due = Math.max(EVENTS_PER_KEYFRAME, this.stateSize());
      }
    });
    this.step = Infinity;
  }

  /** Keyframes this many events apart take memory in proportion to the run. */
  stateSize() {
    return [...this.state.users.values()].reduce((sum, user) => sum + 4 + user.links.size, 0);
  }

  log({ kind, user, series, color, site }, step, time, open) {
    if (kind === "outage" || kind === "restore") {
      const span = kind === "outage" && { color, width: 1, site };
      Track.reopen(open.outages, `${color} ${site}`, time, span, this.outages);
      return;
    }
    const holds = ["color", "change", "move"].includes(kind) && user.color > 0;
    const span = holds && { id: user.id, color: user.color, width: user.width, site: user.place };
    Track.reopen(open.holds, user.id, time, span, this.holds);
    if (holds && !this.servedAt.has(user.id)) {
      this.servedAt.set(user.id, step);
    } else if (series === "blocked") {
      this.blockedAt.set(user.id, step);
    }
  }

  /** Ends the open span of `key`, and begins `span` if there is one. */
  static reopen(open, key, time, span, all) {
    if (open.has(key)) {
      open.get(key).to = time;
      open.delete(key);
    }
    if (span) {
      open.set(key, Object.assign(span, { from: time, to: Infinity }));
      all.push(span);
    }
  }

  seek(step) {
    // The step itself is always played, since a keyframe does not keep what has happened.
    const keyframe = this.keyframes.filter((each) => each.step < step).pop() || this.keyframes[0];
    if (step < this.step || keyframe.step > this.step) {
      this.state = keyframe.state.clone();
      this.step = keyframe.step;
    }
    while (this.step < step) {
      this.step += 1;
      this.state.apply(this.events[this.step]);
    }
  }
}

/** The calls that one colorer blocks and another serves, in order, as {step, id}. */
function disagreements(tracks) {
  const found = new Map();
  for (const track of tracks) {
    track.blockedAt.forEach((blocked, id) => {
      const server = tracks.find((other) => other.servedAt.has(id) && !other.blockedAt.has(id));
      // Under a hold the two decide at different times, and the later one settles it.
      if (server) {
        found.set(id, { step: Math.max(blocked, server.servedAt.get(id)), id });
      }
    });
  }
  return [...found.values()].sort((a, b) => a.step - b.step);
}
