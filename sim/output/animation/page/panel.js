// One colorer's column of the page.
/* global LINE_STYLES, NetworkView, SpectrumStrip, blockText, colorsText */
/* exported Panel, element, pointerAt */
"use strict";

/** While the run plays, a step stays in sight for this many milliseconds. */
const FADE = 600;
const MOST_FADING_STEPS = 40;

/** The text is never read as HTML. */
function element(tag, text, properties = {}) {
  return Object.assign(document.createElement(tag), { textContent: text, ...properties });
}

function pointerAt(event) {
  const { left, top } = event.currentTarget.getBoundingClientRect();
  return { x: event.clientX - left, y: event.clientY - top };
}

class Panel {
  /** `scene` has what the panels share. */
  constructor(scene, index) {
    this.scene = scene;
    this.track = scene.tracks[index];
    this.root = document.getElementById("panel").content.firstElementChild.cloneNode(true);
    this.part("name").textContent = this.track.name;
    this.part("details").setAttribute("aria-label", this.track.name);
    const { stroke, dashes } = LINE_STYLES[index];
    Object.assign(this.part("line-style").style, { stroke, strokeDasharray: dashes.join(" ") });
    this.values = new Map(scene.series.map((series) => [series, this.addCount(series)]));
    this.view = new NetworkView(this.part("network"), scene);
    const length = SpectrumStrip.lengthFor(scene.tracks[0]);
    this.strip = new SpectrumStrip(this.part("strip"), scene.run, this.track, length);
    const { left, right, top, bottom } = scene.layout.bounds;
    this.part("network").style.aspectRatio = Math.min((right - left) / (bottom - top), 2.5);
    /** The {happenings, at} of the steps that are fading. */
    this.recent = [];
  }

  part(name) {
    return this.root.querySelector(`.${name}`);
  }

  addCount(series) {
    const value = element("dd", "");
    value.dataset.series = series;
    const pair = element("div", "");
    pair.append(element("dt", series.replace("_", " ")), value);
    this.part("counts").append(pair);
    return value;
  }

  jumpTo(step) {
    this.track.seek(step);
    this.recent = [];
  }

  /** Forwards, and the latest steps fade from the time `now`. */
  playTo(step, now) {
    const first = Math.max(this.track.step + 1, step - MOST_FADING_STEPS);
    for (let next = first; next <= step; next += 1) {
      this.track.seek(next);
      this.recent.push({ happenings: this.track.state.happenings, at: now });
    }
    this.recent = this.recent.filter(({ at }) => now - at < FADE).slice(-MOST_FADING_STEPS);
  }

  /** `chosen` has the `id` of a user, a `site`, both or neither. */
  draw(time, chosen, now) {
    const { state } = this.track;
    const focus = this.focusOn(chosen);
    const fading = this.recent.slice(0, -1)
      .map(({ happenings, at }) => ({ happenings, opacity: Math.max(1 - (now - at) / FADE, 0) }));
    this.view.draw(state, [...fading, { happenings: state.happenings, opacity: 1 }], focus);
    this.values.forEach((value, series) => {
      value.textContent = state.count(series);
    });
    const story = this.scene.words.story(state.happenings);
    this.part("story").replaceChildren(
      ...story.map(({ kind, text }) => element("span", `${text} `, { className: kind })));
    this.part("details").replaceChildren(...focus.lines.map((line) => element("li", line)));
    const site = focus.site === undefined ? this.scene.stripSite : focus.site;
    const whose = site === undefined ? "the whole network" : this.scene.words.site(site);
    this.part("strip-title").textContent = `The colors of ${whose} over time`;
    this.strip.draw(time, site, chosen.id);
  }

  /** The chosen `user` or `site`, the users `barring` it, and the `lines` that say so. */
  focusOn({ id, site }) {
    const { state } = this.track;
    const { run, rules, words } = this.scene;
    const refusal = state.happenings.find((each) => each.kind === "refuse" && each.user.id === id);
    const user = state.users.get(id) || (refusal && refusal.user);
    if (!user && site === undefined) {
      const hint = "Point at a user or a site to see who bars its colors. Click to keep it.";
      return { barring: [], lines: [id === undefined ? hint : `User ${id} is not here.`] };
    }
    const blockers = refusal && refusal.blockers;
    const barriers = rules.barriers(state, user || { place: site, width: 1 }, blockers);
    const title = user ? this.userTitle(user, refusal) : this.siteTitle(site);
    return {
      user,
      site: user && rules.hasSites ? user.place : site,
      barring: new Set([...barriers.values()].flatMap(({ users }) => users)),
      lines: [title, ...words.barriers(barriers, !run.admits || Boolean(blockers))],
    };
  }

  userTitle(user, refusal) {
    const { words } = this.scene;
    const holds = `holds ${user.color > 0 ? blockText(user) : "no color"}`;
    const deed = refusal && user.color === 0 ? words.deed(refusal) : holds;
    const hint = user.width > 1 ? " Blocks go by their lowest color:" : "";
    return `User ${user.id}${words.classOf(user)}${words.at(user)} ${deed}.${hint}`;
  }

  siteTitle(site) {
    const colors = this.track.state.occupants(site).filter(({ color }) => color > 0)
      .flatMap(({ color, width }) => Array.from({ length: width }, (_, i) => color + i));
    return `Site ${this.scene.run.sites[site].name} holds ${colorsText(colors)}.`;
  }
}
