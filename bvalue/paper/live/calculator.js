// The B-value of a published result. `given` may name the `form` to open on, and with `inAddress`
// the page's address follows what is typed, so that a result can be shared.

import { Answer } from "./calculator/answer.js";
import { Entry } from "./calculator/entry.js";
import { FORMS } from "./calculator/forms.js";
import { splitInterval } from "./calculator/pasted.js";
import { report } from "./calculator/report.js";
import { Problem } from "./calculator/typed.js";
import { element, onResize } from "./drawing/element.js";

const CAPTION = " Choose what the paper reports, and type or paste its numbers. The calculator " +
  "gives the B-value at the 5% level, and a sentence that you can copy. If you have a margin in " +
  "mind, type it or drag it in the picture.";

class Calculator {
  constructor(root) {
    root.replaceChildren();
    root.calculator = this;
    this.onUpdate = () => {};
    const frame = element(root, "div", { class: "calculator" });
    const question = element(frame, "div", { class: "question" });
    const choice = element(question, "div", { class: "choice", role: "group" });
    choice.setAttribute("aria-label", "What does the paper report?");
    const forms = element(question, "div", { class: "forms" });
    this.buttons = {};
    this.entries = {};
    for (const [name, form] of Object.entries(FORMS)) {
      this.buttons[name] = element(choice, "button", { type: "button" }, form.title);
      this.buttons[name].addEventListener("click", () => this.open(name));
      this.entries[name] = new Entry(forms, form, () => this.update());
    }
    forms.addEventListener("paste", (event) => {
      if (this.share(event.target.name, event.clipboardData.getData("text"))) {
        event.preventDefault();
      }
    });
    forms.addEventListener("change", ({ target }) => this.share(target.name, target.value));
    this.answer = new Answer(frame, (margin) => this.dragMargin(margin));
    onResize(frame, () => this.update());
  }

  get entry() {
    return this.entries[this.name];
  }

  open(name) {
    this.name = name;
    for (const other of Object.keys(FORMS)) {
      this.buttons[other].setAttribute("aria-pressed", other === name);
      this.entries[other].node.hidden = other !== name;
    }
    this.update();
  }

  /** If a text is a whole interval, share it between the boxes, on the form that it names. */
  share(box, text) {
    const interval = ["low", "high"].includes(box) && splitInterval(text);
    if (!interval) return false;
    const name = interval.form ?? this.name;
    this.entries[name].takeInterval(interval);
    this.open(name);
    this.entry.inputs.high.focus();
    return true;
  }

  dragMargin(margin) {
    this.entry.inputs.margin.value = this.entry.form.scale.dragged(margin);
    this.update({ keepAxis: true });
  }

  update({ keepAxis = false } = {}) {
    const { form, texts, showsExample } = this.entry;
    this.results = null;
    try {
      const values = this.entry.read();
      this.results = report(form.analyse(values, texts), form.scale, values.margin);
      const source = showsExample ? `An example: ${form.example}` : `Your result: ${form.what}`;
      this.answer.show(this.results, { scale: form.scale, source, keepAxis });
    } catch (error) {
      if (error instanceof Problem) this.object(error);
      else {
        this.object(new Problem("The calculator cannot work with these numbers."));
        throw error;
      }
    }
    this.onUpdate();
  }

  object(problem) {
    const { box, message, choices } = problem;
    if (box) this.entry.mark(problem);
    const words = box ? `${this.entry.labelOf(box)}: ${message}` : message;
    this.answer.object(words, choices, (choice) => {
      this.entry.inputs[box].value = choice;
      this.entry.inputs[box].focus();
      this.update();
    });
  }
}

/** Keep the form after the "#" of the address, which a browser never sends to a server. */
function followAddress(calculator) {
  const address = () => {
    const state = new URLSearchParams({ form: calculator.name, ...calculator.entry.texts });
    return new URL(`#${state}`, location.href).href;
  };
  const load = () => {
    const { form, ...texts } = Object.fromEntries(new URLSearchParams(location.hash.slice(1)));
    if (!Object.hasOwn(FORMS, form)) return;
    calculator.entries[form].texts = texts;
    calculator.open(form);
  };
  load();
  addEventListener("hashchange", load);
  calculator.answer.copyButton("Copy a link to this result", address);

  // Browsers limit how often an address may change, and a drag would pass that limit.
  let timer;
  calculator.onUpdate = () => {
    clearTimeout(timer);
    timer = setTimeout(() => history.replaceState(null, "", address()), 200);
  };
}

export function start(root, { form = "interval", inAddress = false }) {
  const calculator = new Calculator(root);
  calculator.open(form);
  if (inAddress) {
    followAddress(calculator);
    return;
  }
  const caption = element(root, "p", { class: "live-caption" });
  element(caption, "strong", {}, "Calculator.");
  caption.append(CAPTION);
}
