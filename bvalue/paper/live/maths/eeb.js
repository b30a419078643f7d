// The paper's distribution of B when the means are equal, and its quantile, the EEB.
// `given` is "marginal", "notRejected" or "rejected": what is known about the t-test.

import { critical, tail } from "./student.js";

/** The function that gives P(B ≤ b). */
export function distributionOfB({ se, df, alpha, given }) {
  const q = critical(alpha, df);
  return (b) => {
    const marginal = Math.max(1 - 2 * tail(b / se - q, df), 0);
    if (given === "notRejected") return Math.min(marginal / (1 - alpha), 1);
    if (given === "rejected") return Math.max((marginal - (1 - alpha)) / alpha, 0);
    return marginal;
  };
}

/** The value that B stays under with probability beta. */
export function eeb(beta, { se, df, alpha, given }) {
  const above = {
    marginal: 1 - beta,
    notRejected: 1 - beta * (1 - alpha),
    rejected: alpha * (1 - beta),
  };
  return se * (critical(above[given] / 2, df) + critical(alpha, df));
}
