// B from a published interval. With no degrees of freedom it is taken as a z interval.
const controls = [number("low", "Low end", -1.025), number("high", "High end", 0.283), number("level", "Level (%)", 95), number("df", "Degrees of freedom, if known", 18)];
live(controls, ({ low, high, level, df }, axes) => {
  if (!(low < high)) return { sentence: "Give both ends, the low one first." };
  if (!(level >= 50 && level <= 99.9)) return { sentence: "The level must be from 50 to 99.9." };
  if (df < 1 || df > 2e5) return { sentence: "The degrees of freedom must be from 1 to 200,000, or left blank." };
  df = Number.isNaN(df) ? Infinity : df;
  return report((low + high) / 2, (high - low) / (2 * critical((1 - level / 100) / 2, df)), df, axes);
});
