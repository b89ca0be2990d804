// What happens, in sentences.
/* exported Words, CHANNELS, colorsText, blockText, channelOf */
"use strict";

const MOST_IN_FULL = 8;
const MOST_SENTENCES = 40;
const REFUSALS = { blocked: "is blocked", dropped: "is dropped", cut_off: "is cut off" };

/** Under a Wi-Fi band: by color, the number of its channel, or 0 if it stands for none. */
const CHANNELS = [];

function channelOf(color) {
  return CHANNELS.length > 0 ? CHANNELS[color] : color;
}

/** As in "1–3, 7". */
function colorsText(colors) {
  const runs = [];
  for (const color of [...new Set(colors)].filter(channelOf).sort((a, b) => a - b)) {
    const last = runs[runs.length - 1];
    if (last && last.color + last.width === color) {
      last.width += 1;
    } else {
      runs.push({ color, width: 1 });
    }
  }
  return runs.map((run) => blockText(run)).join(", ") || "none";
}

function blockText({ color, width }) {
  const first = channelOf(color);
  return width > 1 ? `${first}–${channelOf(color + width - 1)}` : String(first);
}

function usersText(ids) {
  return `${ids.length > 1 ? "users" : "user"} ${ids.join(", ")}`;
}

class Words {
  constructor(run, rules) {
    this.run = run;
    this.rules = rules;
  }

  site(index) {
    return `site ${this.run.sites[index].name}`;
  }

  at(user) {
    return this.rules.hasSites ? ` at ${this.site(user.place)}` : "";
  }

  /** The class of a user, in brackets. */
  classOf(user) {
    return user.kind === undefined ? "" : ` (${this.run.classes[user.kind]})`;
  }

  /** A {kind, text} for each happening, and who moved for whom in the order of the chain. */
  story(happenings) {
    const refused = new Set(
      happenings.filter(({ kind }) => kind === "refuse").map(({ user }) => user.id));
    let told = happenings.filter(({ kind, user }) => kind !== "depart" || !refused.has(user.id));
    const summary = [];
    const sumUp = (kind, what) => {
      const rest = told.filter((each) => each.kind !== kind);
      if (rest.length < told.length) {
        summary.push({ kind, text: `${what}: ${told.length - rest.length}.` });
      }
      told = rest;
    };
    if (told.length > MOST_IN_FULL) {
      sumUp("depart", "Departures");
      sumUp("arrive", "Arrivals");
    }
    if (told.length > MOST_SENTENCES) {
      sumUp("color", "Colors given or taken");
      told.sort((a, b) => Number(b.kind === "refuse") - Number(a.kind === "refuse"));
    }
    const lines = this.inChains(told.slice(0, MOST_SENTENCES))
      .map((happening) => ({ kind: happening.kind, text: this.sentence(happening) }));
    const more = told.length - lines.length;
    return [...summary, ...lines, ...more > 0 ? [{ kind: "more", text: `And ${more} more.` }] : []];
  }

  /** Puts each change after the user for whom it made room. */
  inChains(happenings) {
    const changes = happenings.filter(({ kind }) => kind === "change");
    const ordered = new Set();
    const add = (happening) => {
      if (ordered.has(happening)) {
        return;
      }
      ordered.add(happening);
      if (happening.decision) {
        changes.filter((change) => this.rules.movedFor(change).includes(happening.user))
          .forEach(add);
      }
    };
    happenings.filter(({ kind }) => kind !== "change").forEach(add);
    changes.forEach(add);
    return [...ordered];
  }

  sentence(happening) {
    const { kind, user, color, site } = happening;
    if (kind === "outage" || kind === "restore") {
      const where = site === null ? "everywhere" : `at ${this.site(site)}`;
      const what = CHANNELS.length > 0 ? "Channel" : "Color";
      return `${what} ${channelOf(color)} is ${kind === "outage" ? "out" : "back"} ${where}.`;
    }
    return `User ${user.id} ${this.deed(happening)}.`;
  }

  deed(happening) {
    const { kind, user, from, former, series } = happening;
    switch (kind) {
      case "arrive":
        return `arrives${this.at(user)}${this.classOf(user)}`;
      case "depart":
        return `leaves${this.rules.hasSites ? ` ${this.site(user.place)}` : ""}`;
      case "move":
        return `hands off from ${this.site(from.place)} to ${this.site(user.place)}`;
      case "release":
        return `cannot keep ${blockText(user)} where it has moved`;
      case "evict":
        return `is evicted from ${blockText(user)}`;
      case "color":
        return user.color > 0 ? `gets ${blockText(user)}` : "loses its color";
      case "change": {
        const takers = this.rules.movedFor(happening).map(({ id }) => id);
        const reason = takers.length > 0 ? ` for ${usersText(takers)}` : "";
        return `changes from ${blockText(former)} to ${blockText(user)}${reason}`;
      }
      default:
        return `${happening.cause ? `${happening.cause}, and so ` : ""}${REFUSALS[series]}`;
    }
  }

  /** A line for the free colors, for each kind of closure, and for each who bars a color. */
  barriers(barriers, isExact) {
    const free = [];
    const closed = new Map();
    const barring = new Map();
    const add = (map, key, color) => map.set(key, (map.get(key) || new Set()).add(color));
    barriers.forEach(({ closure, users }, color) => {
      if (closure) {
        add(closed, closure, color);
      } else if (users.length === 0) {
        free.push(color);
      } else {
        users.forEach((user) => add(barring, user, color));
      }
    });
    const byPlace = new Map();
    barring.forEach((colors, user) => {
      const place = this.rules.hasSites ? user.place : 0;
      byPlace.set(place, add(byPlace.get(place) || new Map(), colorsText(colors), user.id));
    });
    const where = (place) => (this.rules.hasSites ? ` from ${this.site(place)}` : "");
    const who = (bars) => [...bars].map(([colors, ids]) => `${colors} by ${usersText([...ids])}`);
    const taken = this.run.shares ? "Taken" : "Barred";
    return [
      `${isExact ? "Free" : "Free, if the SINR allows"}: ${colorsText(free)}.`,
      ...[...closed].map(([closure, colors]) => `${closure}: ${colorsText(colors)}.`),
      ...[...byPlace].map(([place, bars]) => `${taken}${where(place)}: ${who(bars).join("; ")}.`),
    ];
  }
}
