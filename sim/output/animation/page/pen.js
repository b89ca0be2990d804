// Drawing on a canvas, in CSS pixels. A disc is {x, y, radius}.
/* exported Pen, INK, fillOf */
"use strict";

const INK = {
  text: "#1a1a1a", faint: "#5c6670", line: "#c3cad1", paper: "#f6f8fa",
  arrival: "#00795a", refusal: "#c8102e", change: "#b35400", move: "#0060b0", outage: "#7b2d8e",
};

/** Successive colors get distant hues. All are light enough to write on, unless `darker`. */
function fillOf(color, darker = 0) {
  return `hsl(${Math.round(color * 137.5) % 360}, 75%, ${[83, 78, 87][color % 3] - darker}%)`;
}

class Pen {
  /** Clears the canvas, and gives it a pixel for each of the screen's. */
  constructor(canvas) {
    this.width = canvas.clientWidth;
    this.height = canvas.clientHeight;
    this.density = window.devicePixelRatio || 1;
    const [width, height] = [this.width, this.height].map((n) => Math.round(n * this.density));
    if (canvas.width !== width || canvas.height !== height) {
      Object.assign(canvas, { width, height });
    }
    this.context = canvas.getContext("2d");
    this.context.setTransform(this.density, 0, 0, this.density, 0, 0);
    this.context.clearRect(0, 0, this.width, this.height);
    this.context.textBaseline = "middle";
    this.opacity(1);
  }

  opacity(share) {
    this.context.globalAlpha = share;
  }

  /** Fills and strokes the path that `trace` makes. */
  shape(trace, { fill, stroke, width = 1, dashes = [] }) {
    const context = this.context;
    context.beginPath();
    trace(context);
    if (fill) {
      context.fillStyle = fill;
      context.fill();
    }
    if (stroke) {
      context.strokeStyle = stroke;
      context.lineWidth = width;
      context.setLineDash(dashes);
      context.stroke();
    }
  }

  disc({ x, y, radius }, style, growth = 0) {
    this.shape((path) => path.arc(x, y, radius + growth, 0, 2 * Math.PI), style);
  }

  box(x, y, width, height, style) {
    this.shape((path) => path.rect(x, y, width, height), style);
  }

  /** The regular polygon around a disc, with a corner on top. */
  polygon({ x, y, radius }, corners, style) {
    const reach = radius / Math.cos(Math.PI / corners);
    this.shape((path) => {
      for (let corner = 0; corner < corners; corner += 1) {
        const angle = 2 * Math.PI * corner / corners;
        path.lineTo(x + reach * Math.sin(angle), y - reach * Math.cos(angle));
      }
      path.closePath();
    }, style);
  }

  /** A slice of a disc, `width` radians wide, around an `azimuth` clockwise from the top. */
  wedge({ x, y, radius }, { azimuth, width }, style) {
    const middle = azimuth - Math.PI / 2;
    this.shape((path) => {
      path.moveTo(x, y);
      path.arc(x, y, radius, middle - width / 2, middle + width / 2);
      path.closePath();
    }, style);
  }

  line(points, style) {
    this.shape((path) => points.forEach(({ x, y }) => path.lineTo(x, y)), style);
  }

  cross({ x, y, radius }, style) {
    this.line([{ x: x - radius, y: y - radius }, { x: x + radius, y: y + radius }], style);
    this.line([{ x: x - radius, y: y + radius }, { x: x + radius, y: y - radius }], style);
  }

  /** From the edge of one disc to that of another. */
  arrow(from, to, style) {
    const angle = Math.atan2(to.y - from.y, to.x - from.x);
    const beyond = ({ x, y }, length, turn = 0) => (
      { x: x + length * Math.cos(angle + turn), y: y + length * Math.sin(angle + turn) });
    const tip = beyond(to, -to.radius - 1);
    this.line([beyond(from, from.radius), tip], style);
    this.line([beyond(tip, -9, 0.45), tip, beyond(tip, -9, -0.45)], { fill: style.stroke });
  }

  text(words, { x, y }, { size = 11, fill = INK.faint, align = "center" } = {}) {
    const font = `${size}px sans-serif`;
    if (this.font !== font) {  // setting it is slow
      this.context.font = font;
      this.font = font;
    }
    this.context.fillStyle = fill;
    this.context.textAlign = align;
    this.context.fillText(words, x, y);
  }
}
