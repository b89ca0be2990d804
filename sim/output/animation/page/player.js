// The position in the run, and how it moves.
/* global CHANNELS, Layout, Panel, Rules, Timeline, Track, Words, disagreements */
/* exported Player, SPEEDS */
"use strict";

/** In steps a second. */
const SPEEDS = [1, 2, 5, 10, 30, 100, 300, 1000, 3000, 10000];

/** What the panels share. */
function sceneOf(run) {
  CHANNELS.push(...run.channels || []);
  const tracks = run.colorers.map((_, index) => new Track(run, index));
  const rules = new Rules(run);
  const occurs = (series) => tracks.some(({ totals }) => totals[totals.length - 1][series] > 0);
  return {
    run,
    tracks,
    rules,
    words: new Words(run, rules),
    layout: new Layout(run, tracks),
    camera: { zoom: 1, x: 0, y: 0 },
    series: [
      "present", "colored", "arrivals", "departures", "blocked", "changes",
      ...occurs("handoffs") || occurs("dropped") ? ["handoffs", "dropped"] : [],
      ...occurs("evicted") || occurs("cut_off") ? ["evicted", "cut_off"] : [],
      ...run.shares ? ["interference"] : [],
    ],
    /** The site that was chosen last. */
    stripSite: rules.hasSites ? Math.floor(run.sites.length / 2) : undefined,
  };
}

class Player {
  /** `onDraw` is called after each frame. */
  constructor(run, chart, onDraw) {
    this.run = run;
    this.onDraw = onDraw;
    this.scene = sceneOf(run);
    this.panels = run.colorers.map((_, index) => new Panel(this.scene, index));
    this.timeline = new Timeline(chart, run, this.scene.tracks);
    this.disagreements = run.adversary ? [] : disagreements(this.scene.tracks);
    this.lastStep = run.steps.length - 1;
    this.step = 0;
    // A period takes some seconds, and fewer where most steps only move a user a little.
    const seconds = run.kind === "plane" ? 5 : 40;
    const wanted = Math.max(this.lastStep / (run.ends.length - 1) / seconds, 2);
    this.speed = SPEEDS.find((speed) => speed >= wanted) || SPEEDS[SPEEDS.length - 1];
    /** While it plays: the time of the latest frame, and the part of a step that is due. */
    this.clock = null;
    this.pinned = null;
    this.hovered = null;
    this.isDrawDue = false;
  }

  get time() {
    return this.run.steps[this.step][0];
  }

  get period() {
    return this.run.first + Math.max(this.run.ends.findIndex((end) => end >= this.step) - 1, 0);
  }

  get isPlaying() {
    return this.clock !== null;
  }

  redraw() {
    if (!this.isDrawDue) {
      this.isDrawDue = true;
      window.requestAnimationFrame((now) => this.drawFrame(now));
    }
  }

  drawFrame(now) {
    this.isDrawDue = false;
    if (this.isPlaying) {
      this.advance(now);
      this.redraw();
    }
    const chosen = this.hovered || this.pinned || {};
    this.scene.stripSite = chosen.site === undefined ? this.scene.stripSite : chosen.site;
    this.panels.forEach((panel) => panel.draw(this.time, chosen, now));
    this.onDraw();
  }

  advance(now) {
    // A page that was hidden goes on where it was.
    const seconds = Math.min(Math.max(now - this.clock.at, 0) / 1000, 0.25);
    const due = this.clock.due + seconds * this.speed;
    this.clock = { at: now, due: due % 1 };
    this.step = Math.min(this.step + Math.floor(due), this.lastStep);
    this.panels.forEach((panel) => panel.playTo(this.step, now));
    if (this.step === this.lastStep) {
      this.goTo(this.step);
    }
  }

  toggle() {
    if (this.isPlaying) {
      this.goTo(this.step);
    } else {
      this.goTo(this.step === this.lastStep ? 0 : this.step);
      this.clock = { at: window.performance.now(), due: 0 };
    }
  }

  /** Pauses there. */
  goTo(step) {
    this.clock = null;
    this.step = Math.min(Math.max(step, 0), this.lastStep);
    this.panels.forEach((panel) => panel.jumpTo(this.step));
    this.redraw();
  }

  goToTime(time) {
    const after = this.run.steps.findIndex(([each]) => each > time);
    this.goTo(after < 0 ? this.lastStep : after - 1);
  }

  /** The nearest of `items` whose `step` lies in that `direction`, 1 or −1. */
  nearest(items, direction) {
    const beyond = items.filter(({ step }) => direction * (step - this.step) > 0);
    return beyond[direction > 0 ? 0 : beyond.length - 1];
  }

  goToPeriodEnd(direction) {
    const end = this.nearest(this.run.ends.map((step) => ({ step })), direction);
    this.goTo(end ? end.step : this.step);
  }

  /** A step may have several, so the search goes on from the pinned one. */
  disagreement(direction) {
    const isPinned = ({ step, id }) => step === this.step && this.pinned && id === this.pinned.id;
    const at = this.disagreements.findIndex(isPinned);
    if (at >= 0) {
      return this.disagreements[at + direction];
    }
    return this.nearest(this.disagreements, direction);
  }

  goToDisagreement(direction) {
    const found = this.disagreement(direction);
    if (found) {
      this.goTo(found.step);
      const { user } = this.scene.tracks.flatMap(({ state }) => state.happenings)
        .find((each) => each.user && each.user.id === found.id);
      this.pin({ id: found.id, site: this.scene.rules.hasSites ? user.place : undefined });
      this.centre(this.scene.layout.discOf(this.scene.tracks[0].state, user));
    }
  }

  pin(chosen) {
    this.pinned = chosen;
    this.hover(null);
  }

  hover(chosen) {
    this.hovered = chosen;
    this.redraw();
  }

  /** Pins the next site in that direction, or without sites the next user. */
  pinNext(direction) {
    const key = this.scene.rules.hasSites ? "site" : "id";
    const all = [...(key === "site" ? this.run.sites : this.scene.tracks[0].state.users).keys()];
    const at = all.indexOf((this.pinned || {})[key]);
    const next = (at < 0 ? Math.min(direction, 0) : at + direction) + all.length;
    const chosen = all[next % all.length];
    this.pin({ [key]: chosen });
    if (chosen !== undefined) {
      const { layout, tracks: [{ state }] } = this.scene;
      const user = state.users.get(chosen);
      this.centre(key === "site" ? layout.places[chosen] : layout.discOf(state, user));
    }
  }

  changeSpeed(direction) {
    this.speed = SPEEDS[SPEEDS.indexOf(this.speed) + direction] || this.speed;
    this.redraw();
  }

  zoom(factor) {
    const { camera } = this.scene;
    const zoom = Math.min(Math.max(camera.zoom * factor, 1), 256);
    camera.x *= zoom / camera.zoom;
    camera.y *= zoom / camera.zoom;
    camera.zoom = zoom;
    this.pan(0, 0);
  }

  /** Brings a point of the layout to the middle, as far as the zoom allows. */
  centre(point) {
    const { view } = this.panels[0];
    const { clientWidth, clientHeight } = view.canvas;
    view.frame();
    const { x, y } = view.project(point);
    this.pan(0.5 - x / clientWidth, 0.5 - y / clientHeight);
  }

  /** By shares of the canvas. The network stays in sight. */
  pan(x, y) {
    const { camera } = this.scene;
    const within = (shift) => Math.sign(shift) * Math.min(Math.abs(shift), (camera.zoom - 1) / 2);
    camera.x = within(camera.x + x);
    camera.y = within(camera.y + y);
    this.redraw();
  }
}
