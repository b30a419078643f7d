// Simulated experiments with equal means, whose values of B/S pile up under the paper's density.
// `given` may have the true standard error and the df. Without them, both groups have an SD of 1.

import { Figure } from "./drawing/figure.js";
import { fixed, level, percent, placesFor } from "./drawing/words.js";
import { distributionOfB } from "./maths/eeb.js";
import { bValue, estimate } from "./maths/estimate.js";
import { critical, density } from "./maths/student.js";

const BARS_NOT_SIGNIFICANT = 16;
const FEWEST_TO_FILL = 60; // With fewer experiments than this, the pile is lower than the curve.
const MOST_DF = 1000; // More would be slow to simulate, and would look no different.

/** A standard normal number, by the method of Box and Muller. */
function normal() {
  const radius = Math.sqrt(-2 * Math.log(1 - Math.random()));
  return radius * Math.cos(2 * Math.PI * Math.random());
}

/** The estimate and the standard error that normal data with equal means might give. */
function simulate(trueSe, df) {
  let squares = 0;
  for (let k = 0; k < df; k++) squares += normal() ** 2;
  return { value: trueSe * normal(), se: trueSe * Math.sqrt(squares / df) };
}

export function start(root, given) {
  const { se = Math.sqrt(2 / 10), alpha = 0.05 } = given;
  const df = Math.min(Math.round(given.df ?? 18), MOST_DF);
  const unit = given.unit ?? ("se" in given ? "g" : "SD");
  const inUnits = (x) => `${fixed(x, placesFor(se) + 1)} ${unit}`;
  const q = critical(alpha, df);
  const barWidth = critical(alpha / 2, df) / BARS_NOT_SIGNIFICANT;
  const right = Math.ceil(q + 4);
  const chanceUnder = distributionOfB({ se: 1, df, alpha, given: "marginal" });
  const curve = (ratio) => 2 * density(ratio - q, df);
  let experiments = [];

  const figure = new Figure(root, {
    settings: { cut: Math.round(q + 1) },
    description: "A histogram of simulated values of B over S, under the curve that it approaches.",
    caption: "Build the histogram yourself. Each experiment compares two groups whose true " +
      `means are equal, with tests at the ${level(alpha)} level. Run a few, and then many, and ` +
      "watch the pile take the shape of the blue curve, which this chapter explains. Drag the " +
      "upright line to count the experiments on its left.",
  });
  figure.legend([
    { name: "t-test not significant", style: "grey thick bar" },
    { name: "significant", style: "gold thick bar" },
    { name: "the shape in the long run", style: "blue" },
  ]);
  for (const count of [1, 100, 1000]) {
    figure.button(count === 1 ? "Run 1 experiment" : `Run ${count}`, () => {
      for (let k = 0; k < count; k++) experiments.push(simulate(se, df));
    });
  }
  figure.button("Start again", () => {
    experiments = [];
  });
  const handle = figure.handle("cut", { label: "Value of B/S to count up to" });

  figure.show(({ cut }) => {
    const ratios = experiments.map(({ value, se }) => Math.abs(value) / se + q);
    const counts = [];
    for (const ratio of ratios) {
      const bar = Math.floor((ratio - q) / barWidth);
      counts[bar] = (counts[bar] ?? 0) + 1;
    }

    const top = 1.45 * curve(q);
    const label = "B/S, the B-value in standard errors";
    const plot = figure.plot({ range: [0, right], top, height: 260, label });
    const area = Math.max(ratios.length, FEWEST_TO_FILL) * barWidth;
    counts.forEach((count, bar) => {
      const left = q + bar * barWidth;
      const style = bar < BARS_NOT_SIGNIFICANT ? "grey bar" : "gold bar";
      plot.box([left, left + 0.9 * barWidth], [0, Math.min(count / area, top)], style);
    });
    plot.rule(q, "blue curve", [0, curve(q)]);
    plot.curve(curve, "blue", [q, right]);
    plot.rule(cut, "ink", [0, 0.94 * top]);
    handle.place(plot, [cut, 0.94 * top], { min: 0, max: right, step: 0.02 });
    handle.holdAlong(plot, [cut, 0], [cut, top]);

    const expected = chanceUnder(cut);
    const under = ratios.filter((ratio) => ratio <= cut).length;
    const rejected = counts.slice(BARS_NOT_SIGNIFICANT).reduce((sum, count) => sum + count, 0);
    const longRun = `In the long run, B/S is under ${fixed(cut)} in ${percent(expected)} of ` +
      "experiments.";
    if (ratios.length === 0) return { expected, under, sentence: `${longRun} Run some, and see.` };

    const latest = experiments.at(-1);
    const b = bValue(estimate(latest.value, latest.se, df).limits(alpha));
    plot.dot(ratios.at(-1), 0, "red");
    const sentence = `${longRun} So far it has been in ${under} of ${ratios.length}, or ` +
      `${percent(under / ratios.length)}. The latest, the orange dot, had B = ${inUnits(b)} and ` +
      `S = ${inUnits(latest.se)}, so B/S = ${fixed(ratios.at(-1), 1)}.`;
    return { expected, under, rejected, latest, b, sentence };
  });
}
