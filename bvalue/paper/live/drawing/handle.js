// A handle in a picture, which is dragged by mouse or touch, or moved by the arrow keys.

import { element } from "./element.js";
import { plain } from "./words.js";

const STEPS = {
  ArrowRight: 1,
  ArrowUp: 1,
  ArrowLeft: -1,
  ArrowDown: -1,
  PageUp: 10,
  PageDown: -10,
};

export class Handle {
  /** `onMove` is called with each value that the reader moves the handle to. */
  constructor(stage, { label, colour = "ink", vertical = false }, onMove) {
    this.vertical = vertical;
    this.onMove = onMove;
    this.node = element(stage, "div", {
      class: `handle ${colour}`,
      role: "slider",
      tabindex: 0,
      "aria-label": label,
      "aria-orientation": vertical ? "vertical" : "horizontal",
    });
    this.grip = element(this.node, "div", { class: "grip" });
    const knob = element(this.node, "svg", { viewBox: "-22 -22 44 44", "aria-hidden": true });
    element(knob, "circle", { r: 12 });
    element(knob, "path", { d: "M-3 -4 l-4 4 l4 4 M3 -4 l4 4 l-4 4" });
    this.node.addEventListener("keydown", (event) => this.press(event));
    this.node.addEventListener("pointerdown", (event) => this.grab(event));
  }

  /** Put the handle at a point of the plot. It stands for x, or for y if it is vertical. */
  place(plot, [x, y], { min, max, step }) {
    this.value = this.vertical ? y : x;
    this.limits = { min, max, step };
    const pixelOf = (value) => this.vertical ? plot.y(value) : plot.x(value);
    this.valuePerPixel = (max - min) / (pixelOf(max) - pixelOf(min));
    this.node.style.left = `${plot.x(x)}px`;
    this.node.style.top = `${plot.y(y)}px`;
    for (const [name, value] of Object.entries({ min, max, now: this.value })) {
      this.node.setAttribute(`aria-value${name}`, Number(value.toPrecision(12)));
    }
    this.describe(plain(this.value));
  }

  /** Let the reader take hold anywhere along the line through the handle between two points. */
  holdAlong(plot, [x0, y0], [x1, y1]) {
    const centre = { x: parseFloat(this.node.style.left), y: parseFloat(this.node.style.top) };
    this.grip.style.left = `${plot.x(x0) - centre.x}px`;
    this.grip.style.top = `${plot.y(y1) - centre.y}px`;
    this.grip.style.width = `${plot.x(x1) - plot.x(x0)}px`;
    this.grip.style.height = `${plot.y(y0) - plot.y(y1)}px`;
  }

  /** Set the words in which a screen reader gives the handle's value. */
  describe(words) {
    this.node.setAttribute("aria-valuetext", words);
  }

  moveTo(value) {
    const { min, max, step } = this.limits;
    const onGrid = Math.round(value / step) * step;
    this.onMove(Number(Math.min(Math.max(onGrid, min), max).toPrecision(12)));
  }

  press(event) {
    const { min, max, step } = this.limits;
    if (event.key in STEPS) this.moveTo(this.value + STEPS[event.key] * step);
    else if (event.key === "Home") this.moveTo(min);
    else if (event.key === "End") this.moveTo(max);
    else return;
    event.preventDefault();
    event.stopPropagation();
  }

  grab(down) {
    if (down.button !== 0) return;
    const start = this.value;
    const position = (event) => this.vertical ? event.clientY : event.clientX;
    this.node.setPointerCapture(down.pointerId);
    this.node.onpointermove = (move) => {
      this.moveTo(start + (position(move) - position(down)) * this.valuePerPixel);
    };
    this.node.onlostpointercapture = () => {
      this.node.onpointermove = null;
    };
  }
}
