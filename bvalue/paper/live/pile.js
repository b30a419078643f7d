// Simulated studies with equal means, whose B-values pile up under the paper's density.
// The pile is of B/S; if `given` has a standard error, it is of B/S times that standard error.

import { Figure } from "./drawing/figure.js";
import { roundStep } from "./drawing/plot.js";
import { fixed, level, percent, placesFor } from "./drawing/words.js";
import { distributionOfB } from "./maths/eeb.js";
import { critical, density } from "./maths/student.js";

const BARS_NOT_SIGNIFICANT = 12;
const FEWEST_TO_FILL = 60; // Until there are this many studies, the pile is lower than the curve.

/** A standard normal number, by the method of Box and Muller. */
function normal() {
  const radius = Math.sqrt(-2 * Math.log(1 - Math.random()));
  return radius * Math.cos(2 * Math.PI * Math.random());
}

/** The t statistic of a study in which the true means are equal. */
function simulateT(df) {
  const count = Math.round(df);
  let squares = 0;
  for (let k = 0; k < count; k++) squares += normal() ** 2;
  return normal() / Math.sqrt(squares / count);
}

export function start(root, given) {
  const { se = 1, df = 18, alpha = 0.05, unit = "g" } = given;
  const scaled = "se" in given;
  const name = scaled ? "B" : "B/S";
  const text = (b) => fixed(b, placesFor(se / 2)) + (scaled ? ` ${unit}` : "");
  const q = critical(alpha, df);
  const barWidth = se * critical(alpha / 2, df) / BARS_NOT_SIGNIFICANT;
  const least = se * q;
  const right = least + 4.2 * se;
  const step = roundStep(se / 50);
  const chanceUnder = distributionOfB({ se, df, alpha, given: "marginal" });
  const curve = (b) => 2 * density(b / se - q, df) / se;
  let studies = [];

  const figure = new Figure(root, {
    settings: { cut: step * Math.round((least + se) / step) },
    description: "A histogram of simulated B-values, under the curve that the paper derives.",
    caption: "Each simulated study compares two groups whose true means are equal, with a " +
      `t-test at the ${level(alpha)} level. ` +
      (scaled ? `Its B-value is rescaled to a standard error of ${text(se)}. ` : "") +
      "Run studies, and watch the pile take the shape of the curve. " +
      "Then drag the upright line, to count the studies on its left.",
  });
  figure.legend([
    { name: "not significant", style: "grey thick bar" },
    { name: "significant", style: "gold thick bar" },
    { name: "the paper's distribution", style: "blue" },
  ]);
  for (const count of [1, 100, 1000]) {
    figure.button(count === 1 ? "Run 1 study" : `Run ${count}`, () => {
      for (let k = 0; k < count; k++) studies.push(se * (Math.abs(simulateT(df)) + q));
    });
  }
  figure.button("Start again", () => {
    studies = [];
  });
  const handle = figure.handle("cut", { label: `Value of ${name} to count up to` });

  figure.show(({ cut }) => {
    const top = 1.45 * curve(least);
    const label = scaled ? `B (${unit})` : "B/S, the B-value in standard errors";
    const plot = figure.plot({ range: [0, right], top, height: 260, label });

    const counts = [];
    for (const b of studies) {
      const bar = Math.floor((b - least) / barWidth);
      counts[bar] = (counts[bar] ?? 0) + 1;
    }
    const area = Math.max(studies.length, FEWEST_TO_FILL) * barWidth;
    counts.forEach((count, bar) => {
      const left = least + bar * barWidth;
      const style = bar < BARS_NOT_SIGNIFICANT ? "grey bar" : "gold bar";
      plot.box([left, left + 0.93 * barWidth], [0, Math.min(count / area, top)], style);
    });
    plot.rule(least, "blue curve", [0, curve(least)]);
    plot.curve(curve, "blue", [least, right]);
    plot.rule(cut, "ink", [0, 0.94 * top]);
    const max = step * Math.floor(right / step);
    handle.place(plot, [cut, 0.94 * top], { min: 0, max, step });
    handle.holdAlong(plot, [cut, 0], [cut, top]);

    const expected = chanceUnder(cut);
    const total = studies.length;
    const under = studies.filter((b) => b <= cut).length;
    const rejected = counts.slice(BARS_NOT_SIGNIFICANT).reduce((sum, count) => sum + count, 0);
    let sentence = `The curve says that ${name} is under ${text(cut)} in ` +
      `${percent(expected)} of studies. `;
    if (total === 0) sentence += "Run some studies to see whether it is right.";
    else {
      plot.dot(studies.at(-1), 0, "red");
      sentence += `So far it has been in ${under} of ${total}, or ${percent(under / total)}. ` +
        `The latest study, the red dot, had ${name} = ${text(studies.at(-1))}.`;
    }
    return { studies, expected, under, rejected, sentence };
  });
}
