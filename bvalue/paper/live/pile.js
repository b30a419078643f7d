// Experiments with equal means, ten observations a group, and their values of B/S.
const df = 18, q = critical(0.05, df), c = critical(0.025, df), step = c / 12;
const normal = () => Math.sqrt(-2 * Math.log(1 - Math.random())) * Math.cos(2 * Math.PI * Math.random());
const sum = (values) => values.reduce((a, b) => a + b);
let counts = [], total = 0, last = null;

function experiment() {
  const [x, y] = [0, 1].map(() => Array.from({ length: 10 }, normal));
  const squares = (values) => sum(values.map((v) => (v - sum(values) / 10) ** 2));
  const value = (sum(x) - sum(y)) / 10, se = Math.sqrt((squares(x) + squares(y)) / df / 5);
  const bin = Math.floor(Math.abs(value) / se / step);
  counts[bin] = (counts[bin] ?? 0) + 1;
  total += 1;
  last = { x, y, se, b: Math.abs(value) + q * se };
}

const controls = [
  ...[1, 100, 1000].map((runs) => button(`Draw ${runs}`, () => Array.from({ length: runs }, experiment))),
  button("Start again", () => ([counts, total, last] = [[], 0, null])),
];
live(controls, (_, axes) => {
  const plot = axes({ x: [1, 6], y: [0, 1.05], height: 240, xlabel: "B / S" });
  const area = Math.max(total, 60) * step; // until there are enough to fill the curve
  counts.forEach((count, bin) => plot.box([q + bin * step, q + (bin + 0.94) * step], [0, count / area], bin < 12 ? BLUE : RED, 0.6));
  plot.curve((u) => 2 * density(u - q, df), INK, "", [q, 6]);
  plot.rule(q + c, GREY, "4 3");
  plot.legend([["not rejected", BLUE], ["rejected", RED], ["Definition 1", INK]]);
  if (!last) return { total, sentence: "Nothing is drawn yet. Each experiment has two groups of ten, with equal means." };
  plot.dot(last.b / last.se, 0.02);
  const rejected = counts.slice(12).reduce((a, b) => a + b, 0);
  const sentence =
    `The last experiment (the dot) had S = ${fixed(last.se)} and B = ${fixed(last.b)}, so B/S = ${fixed(last.b / last.se)}. ` +
    `The t-test has rejected in ${rejected} of ${total}, or ${percent(rejected / total)}.`;
  return { ...last, total, rejected, sentence };
});
