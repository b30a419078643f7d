// Exact probabilities, which Python has worked out: `given` has the sizes, and five curves for each.
const step = 0.05, curves = [
  ["equivalence", BLUE, ""], ["significance", RED, "7 4"], ["inconclusive", GREY, "2 3"],
  ["B falls short", INK, ""], ["B falls short, if not significant", GREEN, "9 3 2 3"],
];
const controls = [range("delta", "True difference (SDs)", 0, 2, step, 1), range("n", "Observations a group", 10, 10 * given.length, 10, 10)];
live(controls, ({ delta, n }, axes) => {
  const rows = given[n / 10 - 1], chances = rows.map((row) => row[Math.round(delta / step)]);
  const plot = axes({ x: [0, 2], y: [0, 1.02], height: 260, xlabel: "True difference (SDs)", yticks: [0, 0.5, 1] });
  plot.rule(delta);
  curves.forEach(([, colour, dash], k) => {
    plot.line(rows[k].map((chance, i) => [i * step, chance]), colour, 2, dash);
    plot.dot(delta, chances[k], colour);
  });
  plot.legend(curves);
  const [equivalence, significance, , short, shortIfKept] = chances.map(percent);
  const sentence =
    `With ${n} a group and means ${fixed(delta)} SD apart, the second stage says equivalence in ${equivalence} of studies ` +
    `and significance in ${significance}. B is below the true difference in ${short} of all studies, ` +
    `and in ${shortIfKept} of those that are not significant.`;
  return { chances, sentence };
});
