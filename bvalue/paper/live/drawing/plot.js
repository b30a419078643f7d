// A pair of axes in SVG. One unit is one pixel, so that text keeps its size on a phone.
// Colours are named by the classes of plot.css: "ink", "red", "blue", "green", "gold" and "grey".

import { element } from "./element.js";
import { plain } from "./words.js";

/** The smallest of 1, 2, 5, 10, 20 and so on, or of their tenths, that is at least `rough`. */
export function roundStep(rough) {
  const power = 10 ** Math.floor(Math.log10(rough));
  return power * [1, 2, 5, 10].find((multiple) => multiple * power >= rough);
}

/** About `count` round numbers from low to high, each with its label. */
function evenTicks([low, high], count) {
  const step = roundStep((high - low) / count);
  const ticks = [];
  for (let k = Math.ceil(low / step); k <= high / step + 1e-9; k++) {
    ticks.push([k * step, plain(k * step)]);
  }
  return ticks;
}

export class Plot {
  /** Draw empty axes in place of all that `svg` holds. The height runs from 0 to `top`. */
  constructor(svg, { range, top = 1, height, label, ticks = evenTicks, heights = [] }) {
    this.svg = svg;
    this.range = range;
    this.top = top;
    this.width = Math.max(svg.parentNode.clientWidth, 240);
    this.left = heights.length ? 44 : 16;
    this.right = this.width - 16;
    this.floor = height - 46;
    svg.replaceChildren();
    svg.setAttribute("viewBox", `0 0 ${this.width} ${height}`);
    svg.style.height = `${height}px`;

    const [low, high] = range;
    this.line([[low, 0], [high, 0]], "grey");
    const longest = Math.max(...ticks(range, 12).map(([, text]) => String(text).length));
    const count = Math.min(this.width / Math.max(9 * longest + 12, 50), 12);
    for (const [x, text] of ticks(range, count)) {
      this.path(`M${this.x(x)} ${this.floor} v4`, "grey");
      this.text(x, 0, text, "quiet", { down: 19 });
    }
    for (const [y, text] of heights) {
      this.line([[low, y], [high, y]], "grey faint");
      this.text(low, y, text, "quiet", { anchor: "end", across: -7 });
    }
    this.text((low + high) / 2, 0, label, "quiet", { down: 39 });
  }

  /** The pixel across for a value. One beyond the axis is held at its end. */
  x(value) {
    const [low, high] = this.range;
    const share = Math.min(Math.max((value - low) / (high - low), 0), 1);
    return this.left + share * (this.right - this.left);
  }

  /** The pixel down for a height. */
  y(value) {
    return this.floor - value / this.top * (this.floor - 10);
  }

  path(commands, style) {
    element(this.svg, "path", { d: commands, class: `stroke ${style}` });
  }

  line(points, style) {
    const pixels = points.map(([x, y]) => `${this.x(x).toFixed(1)} ${this.y(y).toFixed(1)}`);
    this.path(`M${pixels.join(" L")}`, style);
  }

  curve(f, style, [from, to] = this.range) {
    const grid = Array.from({ length: 301 }, (_, k) => from + (to - from) * k / 300);
    this.line(grid.map((x) => [x, f(x)]), `curve ${style}`);
  }

  /** A vertical line, from the axis to the top unless told otherwise. */
  rule(x, style, [bottom, top] = [0, this.top]) {
    if (this.shows(x)) this.line([[x, bottom], [x, top]], style);
  }

  box([left, right], [bottom, top], style) {
    element(this.svg, "rect", {
      x: this.x(left),
      y: this.y(top),
      width: this.x(right) - this.x(left),
      height: this.y(bottom) - this.y(top),
      class: style,
    });
  }

  dot(x, y, style) {
    if (!this.shows(x)) return;
    element(this.svg, "circle", { cx: this.x(x), cy: this.y(y), r: 4.5, class: style });
  }

  /** Write at a point, or some pixels from it. Words that would leave the picture are moved in. */
  text(x, y, words, style, { anchor = "middle", across = 0, down = 4 } = {}) {
    const node = element(this.svg, "text", { y: this.y(y) + down, class: style }, words);
    const length = node.getComputedTextLength();
    const start = this.x(x) + across - length * { start: 0, middle: 0.5, end: 1 }[anchor];
    node.setAttribute("x", Math.max(Math.min(start, this.width - length), 0));
  }

  /** A horizontal bar. An end that lies beyond the axis is drawn as an arrow. */
  interval(ends, y, style) {
    this.line(ends.map((end) => [end, y]), style);
    for (const end of ends.filter((x) => !this.shows(x))) {
      const outwards = end > this.range[1] ? 8 : -8;
      const arrow = `M${this.x(end)} ${this.y(y) - 7} l${outwards} 7 l${-outwards} 7 z`;
      element(this.svg, "path", { d: arrow, class: `arrow ${style}` });
    }
  }

  /** A bracket from −half to half. */
  bracket(half, y, style) {
    this.interval([-half, half], y, `curve ${style}`);
    for (const end of [-half, half].filter((x) => this.shows(x))) {
      this.path(`M${this.x(end)} ${this.y(y) - 8} v16`, `curve ${style}`);
    }
  }

  shows(x) {
    return this.range[0] <= x && x <= this.range[1];
  }
}
