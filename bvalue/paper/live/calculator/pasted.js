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

/**
 * The texts of { low, high, level } in an interval such as "OR 1.1 (95% CI 0.8–1.5)", and whether
 * it says that it is a ratio's. It is null for any other text, and for several intervals.
 */
export function splitInterval(pasted) {
  const text = tidy(pasted).replace(/(\d\.\d+),(?=\d*\.\d)/, "$1, ");
  const isOneNumber = /^[+-]?[1-9]\d{0,2}( \d{3})+([.,]\d+)?$/.test(text);
  const opening = OPENING.exec(text)?.[0] ?? "";
  const followsAnother = /\d ?[)\]]/.test(opening);
  const ends = ENDS.exec(text.slice(opening.length).replace(CLOSING, ""));
  if (isOneNumber || followsAnother || !ends) return null;
  const { low, high } = ends.groups;
  return { low, high, level: LEVEL.exec(opening)?.[1], isRatio: NAMES_A_RATIO.test(opening) };
}
