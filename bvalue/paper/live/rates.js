// How often the second stage reaches each verdict. Python has worked out the probabilities:
// `table` has a block for 10, 20, ... observations in each group, with a row for each curve below,
// at true differences from 0 to 2 SDs.

import { Figure } from "./drawing/figure.js";
import { fixed, level, percent } from "./drawing/words.js";

const LARGEST_DIFFERENCE = 2;
const VERDICTS = [
  { name: "equivalence", style: "green" },
  { name: "significance", style: "red dashed" },
  { name: "inconclusive", style: "gold dotted" },
];
const ERRORS = [
  { name: "B too small, in all studies", style: "ink" },
  { name: "B too small, in non-significant ones", style: "grey dashed" },
];

export function start(root, table) {
  const step = LARGEST_DIFFERENCE / (table[0][0].length - 1);
  // The table holds its own levels: beta is the chance of equivalence at no difference,
  // and alpha the chance that B is too small at a large one.
  const beta = Number(table[0][0][0].toFixed(3));
  const alpha = Number(table.at(-1)[3].at(-1).toFixed(3));
  const figure = new Figure(root, {
    settings: { delta: 1, n: 10, errors: false },
    description: "The probability of each verdict, against the true difference.",
    caption: "Each curve shows how often the second stage reaches one verdict. Drag the upright " +
      "line to choose the true difference, and then raise the sample size, to see how much " +
      `sooner equivalence dies away. The levels are α = ${level(alpha)} and β = ${level(beta)}.`,
  });
  figure.slider("n", { label: "Sample size per group", min: 10, max: 10 * table.length, step: 10 });
  figure.checkbox("errors", "Also show how often B is too small");
  const handle = figure.handle("delta", { label: "True difference, in standard deviations" });

  figure.show(({ delta, n, errors }) => {
    const rows = table[n / 10 - 1];
    const chances = rows.map((row) => row[Math.round(delta / step)]);
    const curves = errors ? [...VERDICTS, ...ERRORS] : VERDICTS;
    figure.legend(curves);
    const plot = figure.plot({
      range: [0, LARGEST_DIFFERENCE],
      top: 1.16,
      height: 290,
      label: "True difference (SDs)",
      heights: [[0, "0%"], [0.5, "50%"], [1, "100%"]],
    });
    plot.rule(delta, "ink", [0, 1.12]);
    curves.forEach(({ style }, k) => {
      plot.line(rows[k].map((chance, column) => [column * step, chance]), `curve ${style}`);
      plot.dot(delta, chances[k], style);
    });
    handle.place(plot, [delta, 1.12], { min: 0, max: LARGEST_DIFFERENCE, step });
    handle.holdAlong(plot, [delta, 0], [delta, 1.12]);

    const [equivalence, significance, inconclusive, small, smallIfPicked] = chances.map(percent);
    let sentence = `With ${n} in each group and true means ${fixed(delta)} SD apart, the verdict ` +
      `is equivalence in ${equivalence} of studies, significance in ${significance}, ` +
      `and inconclusive in ${inconclusive}.`;
    if (errors) {
      sentence += ` B comes out smaller than the true difference in ${small} of all studies, ` +
        `and in ${smallIfPicked} of those that are not significant.`;
    }
    return { chances, sentence };
  });
}
