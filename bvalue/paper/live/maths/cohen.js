// Cohen's d, with the exact interval that comes from inverting the noncentral t.

import { solve, tail } from "./student.js";

const PANELS = 300;

/** The integral of f from one point to another, by Simpson's rule. */
function integral(f, from, to) {
  if (from >= to) return 0;
  const width = (to - from) / PANELS;
  let sum = f(from) - f(to);
  for (let k = 1; k <= PANELS; k++) {
    sum += 4 * f(from + (k - 0.5) * width) + 2 * f(from + k * width);
  }
  return sum * width / 6;
}

/**
 * P(T ≤ t) for T = (Z + noncentrality) / W, where W is a sample's SD over the true SD.
 * It is the average over W of the normal probability that Z ≤ tW − noncentrality.
 */
function noncentralCdf(t, df, noncentrality) {
  if (t < 0) return 1 - noncentralCdf(-t, df, -noncentrality);
  if (t === 0) return tail(noncentrality, Infinity);
  const logPower = (w) => df === 1 ? 0 : (df - 1) * Math.log(w);
  const weight = (w) => Math.exp(logPower(w) - df * (w * w - 1) / 2);
  const weighted = (w) => weight(w) * tail(noncentrality - t * w, Infinity);

  // W hardly ever leaves [least, most]. The normal probability is 0 up to start, and 1 from end.
  const least = Math.max(1 - 6 / Math.sqrt(df), 0);
  const most = 1 + 6 / Math.sqrt(df);
  const within = (w) => Math.min(Math.max(w, least), most);
  const start = within((noncentrality - 8) / t);
  const end = within((noncentrality + 8) / t);

  const mass = integral(weighted, start, end) + integral(weight, end, most);
  return mass / integral(weight, least, most);
}

/** The standard error of a difference, in standard deviations. Pairs have no second size. */
export function unitOf(n1, n2 = Infinity) {
  return Math.sqrt(1 / n1 + 1 / n2);
}

/** Cohen's d from a t statistic, with the same methods as an estimate. */
export function fromT(t, n1, n2) {
  const df = n2 === undefined ? n1 - 1 : n1 + n2 - 2;
  const unit = unitOf(n1, n2);
  const noncentralityAt = (p) => solve((noncentrality) => noncentralCdf(t, df, noncentrality), p);
  return {
    value: t * unit,
    df,
    p: 2 * tail(Math.abs(t), df),
    pAbove: (margin) => 1 - noncentralCdf(t, df, margin / unit),
    pBelow: (margin) => noncentralCdf(t, df, margin / unit),
    limits: (alpha) => [unit * noncentralityAt(1 - alpha), unit * noncentralityAt(alpha)],
  };
}
