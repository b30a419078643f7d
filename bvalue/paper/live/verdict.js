// Both intervals, B and the EEB. `given` has the pooled SD, a first estimate and the unit.
const controls = [
  range("value", `Estimate (${given.unit})`, -2.5, 2.5, 0.001, given.value),
  range("n", "Observations a group", 3, 100, 1, 10),
  ...(given.levels ? [range("alpha", "α", 0.01, 0.2, 0.01, 0.05), range("beta", "β", 0.05, 0.99, 0.01, 0.8)] : []),
];
live(controls, ({ value, n, alpha = 0.05, beta = 0.8 }, axes) => {
  const r = analyse(value, given.sd * Math.sqrt(2 / n), 2 * n - 2, alpha, beta);
  const reach = Math.ceil(Math.max(2, 1.05 * r.eeb, Math.abs(value) + r.outer));
  const plot = axes({ x: [-reach, reach], y: [0.5, 4.9], height: 230, xlabel: `Difference in means (${given.unit})` });
  plot.rule(0);
  plot.interval(4, value, r.outer, RED, 2);
  plot.interval(3, value, r.inner);
  plot.bracket(2, r.b, BLUE);
  plot.bracket(1, r.eeb);
  const names = ["±EEB", "±B", `${percent(1 - 2 * alpha)} interval`, `${percent(1 - alpha)} interval`];
  names.forEach((name, row) => plot.text(-reach, row + 1.42, name));
  const sentence =
    `The t-test ${r.rejected ? "rejects" : "does not reject"} equal means (${pText(r.p)}). ` +
    `With ${percent(1 - alpha)} confidence the difference is under B = ${fixed(r.b)} ${given.unit} either way. ` +
    `The second stage says: ${verdict(r.conclusion, fixed(r.eeb))} ${given.unit}.`;
  return { ...r, sentence };
});
