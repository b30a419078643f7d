// Two means of ten observations with their 95% error bars, and the pooled t-test.
const controls = [range("gap", "Distance between the means", 0, 3, 0.01, 1), range("sd", "SD of the second group", 0.2, 2.5, 0.05, 1)];
live(controls, ({ gap, sd }, axes) => {
  const reaches = [1, sd].map((spread) => (critical(0.025, 9) * spread) / Math.sqrt(10));
  const r = analyse(gap, Math.sqrt((1 + sd * sd) / 10), 18);
  const both = reaches[0] + reaches[1], overlap = (both - gap) / (both + gap);
  const plot = axes({ x: [-2, 5], height: 170, xlabel: "Mean, in SDs of the first group" });
  const shared = [Math.max(-reaches[0], gap - reaches[1]), Math.min(reaches[0], gap + reaches[1])];
  if (overlap > 0) plot.box(shared, [0, 1], GREY, 0.25);
  plot.interval(0.68, 0, reaches[0], BLUE);
  plot.interval(0.32, gap, reaches[1], RED);
  const bars = overlap > 0 ? `overlap (ω = ${percent(overlap)})` : "are apart";
  const agree = overlap <= 0 === r.rejected ? "So the eye and the test agree." : "So the eye misleads.";
  const sentence = `The error bars ${bars}, and the t-test ${r.rejected ? "rejects" : "does not reject"} (${pText(r.p)}). ${agree} B = ${fixed(r.b)}.`;
  return { ...r, overlap, sentence };
});
