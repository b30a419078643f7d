// The calculator, open at the form for means and SDs.

import { start as startCalculator } from "./calculator.js";

export function start(root) {
  startCalculator(root, { form: "means" });
}
