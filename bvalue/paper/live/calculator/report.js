// The calculator's answer in numbers and in words.

import { fixed, placesToSeparate, plain, pText } from "../drawing/words.js";
import { bValue, conclude, tied, tostP } from "../maths/estimate.js";
import { Problem } from "./typed.js";

const ALPHA = 0.05;
const WHY_NINETY = "B comes from the 90% interval, which is the one that matches an equivalence " +
  "test at the 5% level. That is why the 95% interval reaches a little farther.";

/** The estimate, its 95% interval and its test, for a result that did not come as an interval. */
function describe({ effect, quantity, test }, outer, least) {
  const places = placesToSeparate(outer.map((end) => [end, 0]), least);
  const [value, low, high] = [effect.value, ...outer].map((x) => fixed(x, places));
  return `${quantity} was ${value} (95% CI ${low} to ${high}; ${test}, ${pText(effect.p, ALPHA)}).`;
}

/** The two one-sided tests at the reader's own margin. */
function testMargin(effect, inner, margin, margins) {
  const conclusion = conclude(inner, margin);
  const p = tostP(effect, margin);
  const onTheEdge = tied(bValue(inner), margin);
  const tests = `(two one-sided tests, ${pText(onTheEdge ? ALPHA : p, ALPHA)})`;
  const findings = {
    equivalence: `They show equivalence within margins of ${margins} ${tests}.`,
    inconclusive: `They do not show equivalence within margins of ${margins} ${tests}.`,
    significance: `The 90% interval lies wholly beyond the margins of ${margins}.`,
  };
  const verdicts = {
    equivalence: "Equivalent: the 90% interval is inside your margins",
    inconclusive: `Inconclusive: the 90% interval ${onTheEdge ? "touches" : "crosses"} a margin`,
    significance: "Different: the 90% interval is beyond your margins",
  };
  return { conclusion, p, finding: findings[conclusion], verdict: verdicts[conclusion] };
}

/** All that the calculator shows. `typedMargin` is on the reader's scale, and may be missing. */
export function report(analysis, scale, typedMargin) {
  const { effect } = analysis;
  const inner = effect.limits(ALPHA);
  const outer = effect.limits(ALPHA / 2);
  const b = bValue(inner);
  if (tied(outer[0], outer[1]) || scale.shown(bValue(outer)) > 1e21) {
    throw new Problem("These numbers give an interval too narrow or too wide to be right.");
  }
  const least = scale.places(outer[1] - outer[0]);
  const places = placesToSeparate(typedMargin ? [[scale.shown(b), typedMargin]] : [], least);
  const bText = fixed(scale.shown(b), places);
  const bounds = scale.bothWays(b, bText, places);

  const warnings = [...analysis.warnings];
  const notes = [WHY_NINETY, ...analysis.notes];
  if (effect.p < ALPHA - 1e-9) {
    notes.push(
      `The 95% interval excludes ${scale.nothing}, so this result is significant. ` +
        "B still says how large the effect could be.",
    );
  }

  let test = {};
  if (typedMargin) {
    const margin = scale.unshown(typedMargin);
    // A ratio's margin typed as 0.9 has the upper end 1.111..., which has to be cut short.
    const isShort = Number(typedMargin.toPrecision(8)) === typedMargin;
    const upper = isShort ? plain(typedMargin) : fixed(typedMargin, places + 1);
    const margins = scale.bothWays(margin, upper, places);
    test = { margin, margins, ...testMargin(effect, inner, margin, margins) };
    if (scale.isRatio && typedMargin >= 2) {
      warnings.push(
        `Your margin treats a ${upper}-fold difference as too small to matter. ` +
          "A margin of 20% would be typed as 1.2.",
      );
    }
  }

  const which = typedMargin && test.conclusion !== "equivalence" ? "only for" : "for any";
  const itsName = scale.isRatio ? `a B-value of ${bText}` : "the B-value";
  const sentences = [
    analysis.reported ?? describe(analysis, outer, least),
    `At the 5% level, the data show equivalence ${which} margins wider than ${bounds}`,
    `(${itsName}).`,
  ];
  if (typedMargin) sentences.push(test.finding);

  const call = `bv.b_value(${analysis.python})`;
  return {
    ...test,
    value: effect.value,
    inner,
    outer,
    b,
    bounds,
    headline: scale.nameB(bText),
    meaning: `With 95% confidence, ${scale.meaning(bText)}.`,
    sentence: sentences.join(" "),
    python: scale.isRatio ? `np.exp(${call})` : call,
    warnings,
    notes,
  };
}
