// A margin moved across a 90% interval. `given` has the estimate, its standard error and df.
const controls = [range("margin", "Margin, Δ (g)", 0.02, 2, 0.01, 0.6), range("value", "Estimate (g)", -1.4, 1.4, 0.001, given.value)];
live(controls, ({ margin, value }, axes) => {
  const { b, inner } = analyse(value, given.se, given.df);
  const p = tail((margin - Math.abs(value)) / given.se, given.df);
  const conclusion = b < margin ? "equivalence" : Math.abs(value) - inner > margin ? "significance" : "inconclusive";
  const plot = axes({ x: [-2.1, 2.1], height: 150, xlabel: "Difference in mean weight (g)" });
  plot.box([-margin, margin], [0, 1], b < margin ? BLUE : GREY, 0.22);
  plot.rule(0);
  plot.interval(0.5, value, inner);
  plot.text(value, 0.75, "90% interval", "middle");
  const name = { equivalence: "equivalence is shown", significance: "the difference is significantly beyond them", inconclusive: "the result is inconclusive" };
  const sentence =
    `With margins of ±${fixed(margin)} g, ${name[conclusion]} (TOST ${pText(p)}). ` +
    `Equivalence needs a margin above B = ${fixed(b, 3)} g.`;
  return { b, p, conclusion, sentence };
});
