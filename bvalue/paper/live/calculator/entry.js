// One form on the page: its boxes, what is typed in them, and the values that they hold.

import { element } from "../drawing/element.js";
import { plain } from "../drawing/words.js";
import { Problem } from "./typed.js";

const MARGIN_HELP = "A margin is the smallest difference that you would care about.";
const FACTOR_HELP = "A margin is the smallest ratio that you would care about, such as 1.25.";

export class Entry {
  constructor(parent, form, onInput) {
    this.form = form;
    this.inputs = {};
    this.node = element(parent, "div", { class: "entry" });
    element(this.node, "p", { class: "help" }, form.help);
    const grid = element(this.node, "div", { class: `boxes across-${form.columns ?? 2}` });
    for (const box of form.boxes) this.addBox(grid, box);
    if (form.option) {
      const label = element(this.node, "label", { class: "tick" });
      this.tick = element(label, "input", { type: "checkbox", name: form.option.name });
      label.append(form.option.label);
    }
    this.marginBox = {
      name: "margin",
      label: "Margin",
      read: form.scale.readMargin,
      optional: true,
    };
    const last = element(this.node, "div", { class: "boxes across-2 margin" });
    this.addBox(last, this.marginBox);
    element(last, "p", { class: "help" }, form.scale.isRatio ? FACTOR_HELP : MARGIN_HELP);
    this.node.addEventListener("input", onInput);
  }

  addBox(parent, box) {
    const { name, label, preset = "" } = box;
    const field = element(parent, "div", { class: "box" });
    const caption = element(field, "label");
    element(caption, "span", {}, label);
    // A text box, because a browser's number box silently drops a true minus sign or a comma.
    const attributes = {
      type: "text",
      name,
      value: preset,
      autocomplete: "off",
      spellcheck: false,
    };
    this.inputs[name] = element(caption, "input", attributes);
    element(field, "small");
  }

  /** What has been typed or ticked, by name. */
  get texts() {
    const typed = Object.entries(this.inputs).map(([name, input]) => [name, input.value]);
    if (this.tick?.checked) typed.push([this.tick.name, "yes"]);
    return Object.fromEntries(typed.filter(([, text]) => text.trim() !== ""));
  }

  set texts(texts) {
    for (const [name, input] of Object.entries(this.inputs)) {
      input.value = texts[name] ?? input.defaultValue;
    }
    if (this.tick) this.tick.checked = texts[this.tick.name] === "yes";
  }

  /** Put in the parts of a whole interval. Nothing stays behind from the one before it. */
  takeInterval({ low, high, level, estimate = "" }) {
    for (const [name, text] of Object.entries({ low, high, estimate })) {
      this.inputs[name].value = text.trim().replace(/^-/, "−");
    }
    const levelBox = this.inputs.level;
    const wasPasted = levelBox.value === this.pastedLevel;
    levelBox.value = level ?? (wasPasted ? levelBox.defaultValue : levelBox.value);
    this.pastedLevel = level;
  }

  /** The example stands in only while every box is empty, so it never mixes with real numbers. */
  get showsExample() {
    return this.form.boxes.every(({ name, preset }) => preset || !(name in this.texts));
  }

  /** The value of every box. Each box is marked, and the most pressing problem is thrown. */
  read() {
    const values = this.tick ? { [this.tick.name]: this.tick.checked } : {};
    const mistakes = [];
    const missing = [];
    for (const box of [...this.form.boxes, this.marginBox]) {
      const text = this.prepare(box);
      if (text === "" && !box.optional) missing.push(box.name);
      if (!text) continue;
      try {
        values[box.name] = box.read(text);
        const isPlain = Number(text.replace("−", "-")) === values[box.name];
        if (!isPlain) this.remark(box.name, `read as ${plain(values[box.name])}`);
      } catch (error) {
        if (!(error instanceof Problem)) throw error;
        error.box = box.name;
        this.mark(error);
        mistakes.push(error);
      }
    }
    if (mistakes.length > 0) throw mistakes[0];
    if (missing.length > 0) {
      const names = missing.map((name) => `“${this.labelOf(name)}”`);
      throw new Problem(`Fill in ${new Intl.ListFormat("en-GB").format(names)} to see the answer.`);
    }
    return values;
  }

  /** Bring a box's label and hints up to date, and return its text; or null if it is not in use. */
  prepare({ name, label, labelIfTicked = label, unusedIfTicked, example, optional }) {
    const input = this.inputs[name];
    const standIn = this.showsExample ? example ?? "" : "";
    input.previousSibling.textContent = this.tick?.checked ? labelIfTicked : label;
    input.disabled = Boolean(unusedIfTicked && this.tick.checked);
    input.placeholder = standIn && !input.disabled ? `e.g. ${standIn}` : "";
    input.removeAttribute("aria-invalid");
    this.remark(name, optional ? "optional" : "");
    return input.disabled ? null : input.value.trim() || standIn;
  }

  mark({ box, choices }) {
    this.inputs[box].setAttribute("aria-invalid", true);
    this.remark(box, choices.length > 0 ? `${choices.join(" or ")}?` : "check this");
  }

  remark(name, words) {
    this.inputs[name].closest(".box").querySelector("small").textContent = words;
  }

  labelOf(name) {
    return this.inputs[name].previousSibling.textContent;
  }
}
