// The picture on the site's front page. `given` has the plants' estimate, pooled SD and number.

import { Figure } from "./drawing/figure.js";
import { tostPicture } from "./drawing/tost.js";
import { fromStats } from "./maths/estimate.js";

export function start(root, { value, sd, n }) {
  const figure = new Figure(root, {
    settings: { value, n, margin: 0.7 },
    description: "A confidence interval, the bracket from −B to B, and a shaded pair of margins.",
  });
  figure.verdicts({
    equivalence: ["Equivalent", "inside the margins"],
    inconclusive: ["Inconclusive", "across a margin"],
    significance: ["Different", "beyond a margin"],
  });
  figure.slider("n", { label: "Plants in each group", min: 5, max: 100, step: 1 });
  const label = "Treated minus untreated plants (g)";
  const draw = tostPicture(figure, { reach: 1.7, alpha: 0.05, unit: "g", label, height: 290 });

  figure.show(({ value, margin, n }) => {
    const effect = fromStats({ mean: value, sd, n }, { mean: 0, sd, n });
    const { b, conclusion, text } = draw(effect, margin);
    const sentences = {
      equivalence: `The data rule out differences beyond B = ${text.b}. That is inside your ` +
        `margin of ${text.margin}, so the groups are equivalent.`,
      inconclusive: `The difference could be as large as B = ${text.b}. That is outside your ` +
        `margin of ${text.margin}, so equivalence is not shown.`,
      significance: `The whole interval is beyond your margin of ${text.margin}, so the groups ` +
        `differ by an amount that matters, and by up to B = ${text.b}.`,
    };
    return { b, conclusion, sentence: sentences[conclusion] };
  });
}
