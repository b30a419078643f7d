// The kinds of box on the calculator's forms. Each turns typed text into a value, or objects.

import { plain } from "../drawing/words.js";
import { splitInterval } from "./pasted.js";
import { Problem, readNumber } from "./typed.js";

function insist(condition, message) {
  if (!condition) throw new Problem(message);
}

/** Any number. A per cent sign is taken as its unit. */
export function number(text, symbol) {
  return readNumber(text, { symbol }).value;
}

/** A number that has no unit. */
export function pure(text, symbol) {
  const { value, percent } = readNumber(text, { symbol });
  insist(!percent, "This number cannot be a percentage.");
  return value;
}

/** A mean. What follows a ± is left to the reader, since it may be an SD or a standard error. */
export function mean(text) {
  const advice = "Type the mean alone, and check whether the ± is an SD or a standard error.";
  insist(!/\d\s*±/.test(text), `“${text}” is two numbers. ${advice}`);
  return number(text, "M|mean");
}

export function spread(text) {
  const value = number(text.replace(/^\s*±/, ""), "SD|s");
  insist(value >= 0, "A standard deviation cannot be negative.");
  return value;
}

export function size(text) {
  const { value, percent } = readNumber(text, { symbol: "n[12]?", isCount: true });
  const isSize = !percent && Number.isInteger(value) && value >= 2 && value <= 1e9;
  insist(isSize, "A sample size must be a whole number, from 2 to a billion.");
  return value;
}

export function degrees(text) {
  const value = pure(text, "df");
  insist(value >= 1, "The degrees of freedom must be at least 1, or left empty.");
  return value;
}

/** A confidence level in per cent. 0.95 can only mean 95%. */
export function confidence(text) {
  const { value, percent } = readNumber(text);
  const inPerCent = value < 1 && !percent ? 100 * value : value;
  insist(inPerCent >= 50 && inPerCent <= 99.99, "The level must be from 50% to 99.99%.");
  return inPerCent;
}

/** A ratio, for which 125% means 1.25. */
export function ratio(text) {
  const { value, percent } = readNumber(text);
  insist(value > 0, "A ratio must be above zero. Is this the interval of a difference?");
  return percent ? value / 100 : value;
}

/** The margin of a difference: "0.5", "±0.5" or "−0.5 to 0.5". */
export function margin(text) {
  insist(
    !text.includes("%"),
    "Type the margin in the same unit as the difference, with no % sign.",
  );
  const ends = splitInterval(text);
  const value = Math.abs(number(ends?.high ?? text.replace(/^\s*(±|\+\/?[-−])/, "")));
  if (ends) {
    const message = "The margins must be the same distance from zero. Type that distance.";
    insist(number(ends.low) === -value, message);
  }
  insist(value > 0, "A margin must be above zero, or left empty.");
  return value;
}

/** The margin of a ratio, as a factor above 1: "1.25", "0.8" and "0.8 to 1.25" are all the same. */
export function factor(text) {
  const ends = splitInterval(text);
  const value = ratio(ends?.high ?? text);
  if (ends) {
    const message = `The lower margin that goes with ${plain(value)} is 1/${plain(value)}. ` +
      "Type the upper margin alone.";
    insist(Math.abs(ratio(ends.low) * value - 1) < 1e-9, message);
  }
  const isChange = text.includes("%") && value <= 0.5;
  insist(!isChange, "Type the margin as a ratio, such as 1.25 for a rise of 25%.");
  insist(value !== 1, "A ratio of 1 means no difference. Try a margin such as 1.25.");
  return Math.max(value, 1 / value);
}
