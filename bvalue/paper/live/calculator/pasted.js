// Finding the parts of a whole interval that has been copied from a paper.

import { tidy } from "./typed.js";

const NUMBER = String.raw`[+-]? ?\.?\d(?:[\d.,]*\d)?(?:e[+-]?\d+)?%?`;
const BETWEEN = String.raw` to | ?; ?| ?, |,(?=-)|-| - | (?=-?\d+[.,])`;
const ENDS = new RegExp(`^(?<low>${NUMBER})(?:${BETWEEN})(?<high>${NUMBER})$`, "i");

// The ends come after the last of these, and before a closing bracket or a p-value.
const OPENING = /^.*(?:[(\[]|\bCI\b\]?|confidence interval)[ ,:=]*/i;
const CLOSING = /(?:[)\]]* ?[,;] ?p ?[=<>] ?[\d.,]+)?[ )\].,;]*$/i;

const LEVEL = /(?<![\d.,])(\d\d(?:[.,]\d+)?) ?% ?(?:CI|confidence)/i;
const NAMES_A_RATIO = /\ba?(?:OR|HR|RR|IRR|GMR)\b|\b[Rr]atio\b|[Rr]elative risk/;
const NAMES_A_DIFFERENCE = /\b(?:[SW]?MD|RD)\b|(?:^|mean |risk |absolute )difference/i;
// In "the difference in HR", the last word names what was measured, such as the heart rate.
const WHAT_WAS_MEASURED = /(?<=difference|change) in \w+/gi;
const NAMES_A_TEST = /\b(?:p|t|z|n|SE) ?[=<>]/i;

/** The form that the words before an interval call for, if they say. */
function formNamedIn(opening) {
  const words = opening.replace(WHAT_WAS_MEASURED, "");
  if (NAMES_A_RATIO.test(words)) return "ratio";
  return NAMES_A_DIFFERENCE.test(words) ? "interval" : undefined;
}

/** The number before an interval, if there is just one apart from its level. */
function estimateIn(opening) {
  const words = opening.replace(LEVEL, "");
  const numbers = words.match(new RegExp(NUMBER, "gi")) ?? [];
  return numbers.length === 1 && !NAMES_A_TEST.test(words) ? numbers[0] : undefined;
}

/**
 * The texts of { low, high, level, estimate } in an interval such as "OR 1.1 (95% CI 0.8–1.5)",
 * and the `form` that it belongs on. It is null for any other text, and for several intervals.
 */
export function splitInterval(pasted) {
  const text = tidy(pasted).replace(/(\d\.\d+),(?=\d*\.\d)/, "$1, ");
  const isOneNumber = /^[+-]?[1-9]\d{0,2}( \d{3})+([.,]\d+)?$/.test(text);
  const opening = OPENING.exec(text)?.[0] ?? "";
  const followsAnother = /\d ?[)\]]/.test(opening);
  const ends = ENDS.exec(text.slice(opening.length).replace(CLOSING, ""));
  if (isOneNumber || followsAnother || !ends) return null;
  const { low, high } = ends.groups;
  const level = LEVEL.exec(opening)?.[1];
  return { low, high, level, estimate: estimateIn(opening), form: formNamedIn(opening) };
}
