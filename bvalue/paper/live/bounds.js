// The three distribution functions of B for two groups of n with an SD of 1, and their EEBs.
const controls = [range("alpha", "α", 0.01, 0.2, 0.01, 0.05), range("beta", "β", 0.05, 0.99, 0.01, 0.8), range("n", "Observations a group", 5, 100, 1, 10)];
live(controls, ({ alpha, beta, n }, axes) => {
  const se = Math.sqrt(2 / n), df = 2 * n - 2, q = critical(alpha, df);
  const whole = (b) => Math.max(1 - 2 * tail(b / se - q, df), 0);
  const laws = [
    ["marginal", "marginal", BLUE, "", whole],
    ["kept", "not rejected", RED, "7 4", (b) => Math.min(whole(b) / (1 - alpha), 1)],
    ["rejected", "rejected", GREEN, "2 3", (b) => Math.max((whole(b) - 1 + alpha) / alpha, 0)],
  ];
  const bounds = Object.fromEntries(laws.map(([key]) => [key, eeb(beta, se, df, alpha, key)]));
  const right = Math.max(3, Math.ceil(bounds.rejected + 0.2));
  const plot = axes({ x: [0, right], y: [0, 1.02], height: 260, xlabel: "b, in standard deviations", yticks: [0, 0.5, 1] });
  plot.line([[0, beta], [right, beta]], GREY, 1);
  for (const [key, , colour, dash, cdf] of laws) {
    plot.curve(cdf, colour, dash);
    plot.line([[bounds[key], 0], [bounds[key], beta]], colour, 1);
    plot.dot(bounds[key], beta, colour);
  }
  plot.legend(laws.map(([, name, colour, dash]) => [`P(B ≤ b), ${name}`, colour, dash]));
  const sentence =
    `At β = ${beta} the EEB is ${fixed(bounds.marginal)} standard deviations before the t-test is seen, ` +
    `${fixed(bounds.kept)} if it did not reject, and ${fixed(bounds.rejected)} if it did.`;
  return { ...bounds, sentence };
});
