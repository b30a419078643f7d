// The calculator, open at the form for a published interval.

import { start as startCalculator } from "./calculator.js";

export function start(root) {
  startCalculator(root, { form: "interval" });
}
