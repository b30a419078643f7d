// B from each group's mean, SD and size, by the pooled t-test.
const fields = (k, mean, sd) => [number(`mean${k}`, `Mean ${k}`, mean), number(`sd${k}`, `SD ${k}`, sd), number(`n${k}`, `Size ${k}`, 10)];
live([...fields(1, 4.661, 0.794), ...fields(2, 5.032, 0.583)], ({ mean1, sd1, n1, mean2, sd2, n2 }, axes) => {
  if (![n1, n2].every((n) => Number.isInteger(n) && n >= 2 && n <= 1e5)) return { sentence: "Each size must be a whole number from 2 to 100,000." };
  if (!(sd1 >= 0 && sd2 >= 0 && sd1 + sd2 > 0)) return { sentence: "The SDs must be zero or more, and not both zero." };
  const df = n1 + n2 - 2, pooled = ((n1 - 1) * sd1 ** 2 + (n2 - 1) * sd2 ** 2) / df;
  return report(mean1 - mean2, Math.sqrt(pooled * (1 / n1 + 1 / n2)), df, axes);
});
