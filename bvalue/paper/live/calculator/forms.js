// The five things that a paper may report. Each form lists its boxes, with an example for each,
// and `analyse` turns their values into an effect, the Python that gives the same, and remarks.

import { plain } from "../drawing/words.js";
import { fromT, unitOf } from "../maths/cohen.js";
import { fromInterval, fromStats } from "../maths/estimate.js";
import { confidence, degrees, mean, number, pure, ratio, size, spread } from "./boxes.js";
import { aboutTheCentre } from "./centre.js";
import { DIFFERENCE, RATIO, STANDARDISED } from "./scales.js";
import { Problem, tidy } from "./typed.js";

function intervalBoxes(read, low, high, df) {
  return [
    { name: "low", label: "Low end", read, example: low },
    { name: "high", label: "High end", read, example: high },
    { name: "level", label: "Confidence level (%)", read: confidence, preset: "95" },
    { name: "df", label: "Degrees of freedom", read: degrees, example: df, optional: true },
    { name: "estimate", label: "Estimate, as a check", read, optional: true },
  ];
}

function analyseInterval({ low, high, level, df = Infinity, estimate }, scale) {
  if (low >= high) throw new Problem("The high end must be above the low end.", { box: "high" });
  const share = Number((level / 100).toPrecision(12));
  const options = [
    share === 0.95 ? "" : `, level=${share}`,
    df === Infinity ? "" : `, df=${df}`,
    scale.isRatio ? ", log=True" : "",
  ];
  const quantity = scale.isRatio ? "ratio" : "difference";
  const [from, to] = [low, high].map(scale.unshown);
  return {
    effect: fromInterval(from, to, share, df),
    ...aboutTheCentre({ low, high, estimate }, scale),
    python: `bv.from_interval(${low}, ${high}${options.join("")})`,
    reported: `The ${plain(level)}% confidence interval for the ${quantity} was ` +
      `${plain(low)} to ${plain(high)}.`,
  };
}

const interval = {
  title: "Interval of a difference",
  what: "the interval of a difference",
  help: "Type the ends of the confidence interval, or paste all of it into one box. For two " +
    "groups, the degrees of freedom are two less than the total sample size.",
  example: "the weights of ten treated plants and ten controls, in grams",
  scale: DIFFERENCE,
  boxes: intervalBoxes(number, "−1.025", "0.283", "18"),
  analyse(values) {
    const { low, high, df } = values;
    const analysis = analyseInterval(values, DIFFERENCE);
    if (low > 0 && low < 10) {
      const remarks = low < 1 && high > 1 ? analysis.warnings : analysis.notes;
      remarks.push("If this is an odds, risk or hazard ratio, choose “Interval of a ratio”.");
    }
    if (df === undefined) {
      analysis.notes.push("With no degrees of freedom, the sample is taken to be large.");
    }
    return analysis;
  },
};

const ratioInterval = {
  title: "Interval of a ratio",
  what: "the interval of a ratio",
  help: "Use this for an odds, risk or hazard ratio, or a ratio of geometric means. Leave the " +
    "degrees of freedom empty unless the interval came from a t-test on logarithms.",
  example: "an odds ratio whose interval runs from 0.8 to 1.5",
  scale: RATIO,
  boxes: intervalBoxes(ratio, "0.8", "1.5", ""),
  analyse(values) {
    const analysis = analyseInterval(values, RATIO);
    if (values.low > 30 && values.high < 300) {
      analysis.warnings.push("If these ends are percentages, type a % sign after each.");
    }
    return analysis;
  },
};

function groupBoxes(k, exampleMean, exampleSd) {
  return [
    { name: `mean${k}`, label: `Mean ${k}`, read: mean, example: exampleMean },
    { name: `sd${k}`, label: `SD ${k}`, read: spread, example: exampleSd },
    { name: `n${k}`, label: `Size ${k}`, read: size, example: "10" },
  ];
}

const means = {
  title: "Means and SDs",
  what: "the first mean minus the second",
  help: "Give the mean, standard deviation and size of two independent groups. If the paper " +
    "gives a standard error, multiply it by the square root of the size to get the SD.",
  example: "the weights of ten treated plants and ten controls, in grams",
  scale: DIFFERENCE,
  columns: 3,
  boxes: [...groupBoxes(1, "4.661", "0.794"), ...groupBoxes(2, "5.032", "0.583")],
  option: { name: "welch", label: "Allow the true SDs to differ (Welch's test)" },
  analyse({ mean1, sd1, n1, mean2, sd2, n2, welch }) {
    if (sd1 + sd2 === 0) throw new Problem("The SDs cannot both be zero.", { box: "sd2" });
    const groups = [{ mean: mean1, sd: sd1, n: n1 }, { mean: mean2, sd: sd2, n: n2 }];
    const effect = fromStats(...groups, { welch });
    const warnings = [];
    const change = fromStats(...groups, { welch: true }).se / effect.se;
    if (Math.abs(change - 1) > 0.1 || (!welch && Math.max(sd1 / sd2, sd2 / sd1) > 2)) {
      warnings.push("The two SDs are unlike, so pooling them may mislead. Welch's test is safer.");
    }
    const values = [mean1, sd1, n1, mean2, sd2, n2].join(", ");
    return {
      effect,
      python: `bv.from_stats(${values}${welch ? ", equal_var=False" : ""})`,
      quantity: "The difference in means",
      test: welch ? "Welch's t-test" : "pooled t-test",
      warnings,
      notes: [],
    };
  },
};

/** A statistic typed as "t(38) = 1.2" states its degrees of freedom, which the sizes must fit. */
function checkStatedDegrees(text, df) {
  const stated = Number(/\(([\d.]+)\)/.exec(tidy(text))?.[1] ?? df);
  if (stated === df) return;
  const message = `These sizes give ${df} degrees of freedom, and not ${stated}. Check them, and ` +
    "whether the data are paired. If this is Welch's test, use “Means and SDs”.";
  throw new Problem(message, { box: "t" });
}

/** The form for a t statistic or for Cohen's d, which differ only by a factor. */
function standardised({ name, label, symbol, example, help }) {
  return {
    title: label,
    what: "a difference in standard deviations",
    help,
    example: `${name} = ${example}, with twenty people in each group`,
    scale: STANDARDISED,
    columns: 3,
    boxes: [
      { name, label, read: (text) => pure(text, symbol), example },
      { name: "n1", label: "Size 1", labelIfTicked: "Pairs", read: size, example: "20" },
      { name: "n2", label: "Size 2", unusedIfTicked: true, read: size, example: "20" },
    ],
    option: { name: "paired", label: "The data are paired, or from one sample" },
    analyse(values, texts) {
      const { n1, n2, paired } = values;
      const statistic = values[name];
      const t = name === "t" ? statistic : statistic / unitOf(n1, n2);
      if (Math.abs(t) > 1e5) throw new Problem("That is too large to be right.", { box: name });
      const effect = fromT(t, n1, n2);
      checkStatedDegrees(texts.t ?? "", effect.df);
      const unit = paired
        ? "B is in standard deviations of the differences within pairs."
        : "B is in pooled standard deviations, and assumes that the groups' true SDs are equal.";
      return {
        effect,
        python: `bv.from_${name}(${statistic}, ${paired ? n1 : `${n1}, ${n2}`})`,
        quantity: "Cohen's d",
        test: paired ? "paired t-test" : "pooled t-test",
        warnings: [],
        notes: [unit],
      };
    },
  };
}

export const FORMS = {
  interval,
  ratio: ratioInterval,
  means,
  t: standardised({
    name: "t",
    label: "t statistic",
    symbol: String.raw`t ?(\([\d.]+\))?`,
    example: "1.2",
    help: "Give the t statistic and the size of each group. The answer is in standard " +
      "deviations, since t does not say what the original unit was.",
  }),
  d: standardised({
    name: "d",
    label: "Cohen's d",
    symbol: "d ?z?",
    example: "0.3",
    help: "Give Cohen's d and the size of each group. For paired data, d must be the mean " +
      "difference divided by the SD of the differences, which is often written dz.",
  }),
};
