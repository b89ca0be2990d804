// Who bars which color, and who moved for whom.
/* exported Rules */
"use strict";

class Rules {
  constructor(run) {
    this.run = run;
    /** For each site: the separation from itself and from each adjacent site. */
    this.near = run.sites.map((site) => new Map(
      site.reach.map((other, i) => [other, site.separations ? site.separations[i] : 1])));
    this.chains = new WeakMap();
  }

  get hasSites() {
    return this.near.length > 0;
  }

  /** The least distance between the colors of two users; 0 if they do not interfere. */
  separation(user, other) {
    if (this.hasSites) {
      return this.near[user.place].get(other.place) || 0;
    }
    return user.links.has(other.id) ? this.run.separation : 0;
  }

  neighbors(state, user) {
    const all = this.hasSites
      ? [...this.near[user.place].keys()].flatMap((site) => state.occupants(site))
      : [...user.links].map((id) => state.users.get(id));
    return all.filter((other) => other && other.id !== user.id);
  }

  /** The first and last color at which a block of `width` would be too near to `holder`'s. */
  static tooNear(holder, separation, width) {
    return [holder.color - width - separation + 2, holder.color + holder.width + separation - 2];
  }

  /** Why nobody could take `color` at the user's place, or "". */
  closure(state, user, color) {
    const site = this.hasSites ? user.place : 0;
    const barred = this.run.barred[this.run.barred.length > 1 ? site : 0] || [];
    for (let each = color; each < color + user.width; each += 1) {
      if (barred.some(([first, last]) => first <= each && each <= last)) {
        return "Not allowed";
      }
      if (state.isOut(each, site)) {
        return "In an outage";
      }
    }
    return "";
  }

  /**
   * For each color at which the user's block may start: its `closure`, and the `users` in the way.
   * The page has no powers, so under admission by SINR a refusal brings its own `blockers`, as a
   * list of ids for each color that is not free.
   */
  barriers(state, user, blockers = null) {
    const found = new Map();
    const stride = this.run.aligned ? user.width : 1;
    for (let color = 1; color + user.width - 1 <= this.run.colors; color += stride) {
      found.set(color, { closure: this.closure(state, user, color), users: [] });
    }
    if (blockers) {
      for (const [color, ids] of blockers.filter(([each]) => found.has(each))) {
        const barrier = found.get(color);
        barrier.users = ids.map((id) => state.users.get(id)).filter(Boolean);
        barrier.closure = barrier.closure || (barrier.users.length > 0 ? "" : "Too weak a signal");
      }
      return found;
    }
    for (const other of this.neighbors(state, user).filter((each) => each.color > 0)) {
      const [first, last] = Rules.tooNear(other, this.separation(user, other), user.width);
      for (let color = Math.max(first, 1); color <= Math.min(last, this.run.colors); color += 1) {
        if (found.has(color)) {
          found.get(color).users.push(other);
        }
      }
    }
    return found;
  }

  /** The other users of its decision whose new color the `change` has made room for. */
  movedFor(change) {
    if (!this.chains.has(change)) {
      const former = { ...change.user, ...change.former };
      const takers = (least) => change.decision.map((each) => each.user).filter((user) => {
        const separation = Math.max(this.separation(user, former), least);
        const [first, last] = Rules.tooNear(former, separation, user.width);
        const wasBarred = separation > 0 && first <= user.color && user.color <= last;
        return wasBarred && user.color > 0 && user.id !== former.id;
      });
      // Under admission by SINR, any user on a color may be in the way.
      const adjacent = takers(0);
      this.chains.set(change, adjacent.length === 0 && this.run.admits ? takers(1) : adjacent);
    }
    return this.chains.get(change);
  }
}
