// The time line, and the strip of a site's spectrum.
/* global INK, Pen, channelOf, fillOf */
/* exported Timeline, SpectrumStrip, LINE_STYLES */
"use strict";

/** In pixels, for the labels of the axes. */
const MARGIN = { left: 40, right: 10, top: 6, bottom: 16 };
const LINE_STYLES = [
  { stroke: "#0060b0", dashes: [] },
  { stroke: "#b35400", dashes: [7, 3] },
  { stroke: "#00795a", dashes: [2, 3] },
  { stroke: "#7b2d8e", dashes: [9, 3, 2, 3] },
];

/** At most `most` + 1 round numbers from `low` to `high`. */
function ticks(low, high, most, leastStep) {
  const rough = Math.max((high - low) / Math.max(most, 1), leastStep);
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * [1, 2, 5, 10].find((factor) => factor * power >= rough);
  const found = [];
  for (let i = Math.ceil(low / step); i * step <= high; i += 1) {
    found.push(Number((i * step).toPrecision(12)));
  }
  return found;
}

/** Draws the axes for times and whole values, and gives the pixel of a pair of them. */
function plotArea(pen, [start, end], [low, high], label = String) {
  const width = pen.width - MARGIN.left - MARGIN.right;
  const height = pen.height - MARGIN.top - MARGIN.bottom;
  const at = (time, value) => ({
    x: MARGIN.left + width * (time - start) / (end - start),
    y: MARGIN.top + height * (high - value) / (high - low),
  });
  pen.box(MARGIN.left, MARGIN.top, width, height, { fill: INK.paper });
  for (const time of ticks(start, end, width / 70, 1e-6)) {
    pen.text(String(time), { x: at(time, low).x, y: pen.height - 6 });
  }
  for (const value of ticks(low, high, height / 15, 1)) {
    pen.text(label(value), { x: MARGIN.left - 4, y: at(start, value).y }, { align: "right" });
  }
  return at;
}

class Timeline {
  constructor(canvas, run, tracks) {
    Object.assign(this, { canvas, run, tracks, span: [run.first - 1, run.last] });
  }

  /** As [time, value]. A count of events holds across its period. */
  points(track, series) {
    const start = this.span[0];
    const values = track.totals.map((counts) => counts[series]);
    if (["present", "colored", "interference"].includes(series)) {
      return values.map((value, i) => [start + i, value]);
    }
    return values.slice(1).flatMap(
      (value, i) => [[start + i, value - values[i]], [start + i + 1, value - values[i]]]);
  }

  draw(series) {
    const pen = new Pen(this.canvas);
    const lines = this.tracks.map((track) => this.points(track, series));
    const values = lines.flat().map(([, value]) => value);
    const low = values.reduce((a, b) => Math.min(a, b));
    const high = values.reduce((a, b) => Math.max(a, b));
    const room = Math.max(0.08 * (high - low), 0.5);
    const at = plotArea(pen, this.span, [low - room, high + room]);
    lines.forEach((line, i) => {
      pen.line(line.map((point) => at(...point)), { ...LINE_STYLES[i], width: 1.5 });
    });
  }

  pixelOf(time) {
    const [start, end] = this.span;
    const width = this.canvas.clientWidth - MARGIN.left - MARGIN.right;
    return MARGIN.left + width * (time - start) / (end - start);
  }

  timeAt(pixel) {
    const [start, end] = this.span;
    return start + (end - start) * (pixel - MARGIN.left) / (this.pixelOf(end) - MARGIN.left);
  }
}

class SpectrumStrip {
  /** It shows `length` periods. */
  constructor(canvas, run, track, length) {
    Object.assign(this, { canvas, run, track, length });
  }

  /** Enough periods for several calls in a row. A mean stay is present ÷ arrivals a period. */
  static lengthFor({ totals }) {
    const periods = totals.length - 1;
    const present = totals.reduce((sum, counts) => sum + counts.present, 0) / totals.length;
    const stay = present * periods / totals[periods].arrivals;
    return stay > 0 ? Math.min(8 * stay, periods) : periods;
  }

  /** Without a `site`, it shows the whole network. The user `id` is outlined. */
  draw(time, site, id) {
    const pen = new Pen(this.canvas);
    const latest = Math.min(time - this.length / 2, this.run.last - this.length);
    const start = Math.max(latest, this.run.first - 1);
    const end = start + this.length;
    const label = (color) => String(channelOf(color) || "");
    const at = plotArea(pen, [start, end], [0.5, this.run.colors + 0.5], label);
    const drawSpans = (spans, styleOf) => {
      for (const span of spans) {
        const isHere = site === undefined || span.site === null || span.site === site;
        if (isHere && span.from < end && span.to > start) {
          const from = at(Math.max(span.from, start), span.color + span.width - 0.55);
          const to = at(Math.min(span.to, end), span.color - 0.45);
          pen.box(from.x, from.y, to.x - from.x, Math.max(to.y - from.y, 1), styleOf(span));
        }
      }
    };
    const { holds, outages } = this.track;
    drawSpans(holds, (span) => ({ fill: fillOf(span.color, 22), stroke: "#0005", width: 0.5 }));
    drawSpans(outages, () => ({ fill: "#7b2d8e30", stroke: INK.outage, dashes: [4, 3] }));
    drawSpans(holds.filter((span) => span.id === id), () => ({ stroke: INK.text, width: 1.5 }));
    pen.line([at(time, 0.5), at(time, this.run.colors + 0.5)], { stroke: INK.text });
  }
}
