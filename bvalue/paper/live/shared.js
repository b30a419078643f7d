// What every live figure shares: Student's t, the method, a small SVG plot, and the controls.
// It needs no network, and finds its place on the page as the element just before its script.

const BLUE = "#1f86c4", RED = "#d55e00", GREEN = "#009e73", GREY = "#8c8c8c", INK = "currentColor";

// ---- Student's t. An infinite df gives the normal.

function logGamma(x) {
  if (x < 15) return logGamma(x + 1) - Math.log(x);
  const stirling = 1 / (12 * x) - 1 / (360 * x ** 3) + 1 / (1260 * x ** 5) - 1 / (1680 * x ** 7);
  return (x - 0.5) * Math.log(x) - x + Math.log(2 * Math.PI) / 2 + stirling;
}

function density(x, df) {
  if (df === Infinity) return Math.exp((-x * x) / 2) / Math.sqrt(2 * Math.PI);
  const log = logGamma((df + 1) / 2) - logGamma(df / 2) - ((df + 1) / 2) * Math.log1p((x * x) / df);
  return Math.exp(log) / Math.sqrt(Math.PI * df);
}

// P(T > x), from series of positive terms: the centre's mass for small x, and the tail's beyond.
function tail(x, df) {
  if (x < 0) return 1 - tail(-x, df);
  if (df === Infinity && x > 9) return density(x, df) / (x + 1 / x);
  const central = df === Infinity || x * x < Math.min(df, 25);
  const ratio = (k) => {
    if (df === Infinity) return (x * x) / (2 * k + 3);
    const share = (central ? x * x : df) / (df + x * x);
    return (share * (df + 1 + 2 * k)) / (2 * k + (central ? 3 : df + 2));
  };
  let sum = 0;
  for (let k = 0, term = 1; term > 1e-17 * sum; term *= ratio(k++)) sum += term;
  const mass = x * density(x, df) * sum;
  return central ? Math.max(0.5 - mass, 0) : mass / df;
}

// The x at which P(T > x) = p, for p up to a half.
function critical(p, df) {
  let low = 0, high = 1;
  while (tail(high, df) > p) high *= 2;
  for (let step = 0; step < 55; step++) {
    const middle = (low + high) / 2;
    if (tail(middle, df) > p) low = middle;
    else high = middle;
  }
  return (low + high) / 2;
}

// ---- The method

function eeb(beta, se, df, alpha, given) {
  const above = { marginal: 1 - beta, kept: 1 - beta * (1 - alpha), rejected: alpha * (1 - beta) };
  return se * (critical(above[given] / 2, df) + critical(alpha, df));
}

function analyse(value, se, df, alpha = 0.05, beta = 0.8) {
  const p = 2 * tail(Math.abs(value) / se, df), rejected = p < alpha;
  const [outer, inner] = [alpha / 2, alpha].map((level) => se * critical(level, df));
  const b = Math.abs(value) + inner, bound = eeb(beta, se, df, alpha, rejected ? "rejected" : "kept");
  const beyond = rejected && Math.abs(value) - inner > bound;
  const conclusion = b <= bound ? "equivalence" : beyond ? "significance" : "inconclusive";
  return { value, se, df, p, rejected, outer, inner, b, eeb: bound, conclusion };
}

// ---- Words

const fixed = (x, places = 2) => x.toFixed(places).replace("-", "−");
const percent = (x) => `${+(100 * x).toFixed(x < 0.1 ? 2 : 1)}%`;
const pText = (p) => (p < 0.001 ? "p < 0.001" : `p = ${p.toFixed(3)}`);
const verdict = (conclusion, margin) =>
  `${conclusion} ${{ equivalence: "within", significance: "beyond", inconclusive: "at" }[conclusion]} ±${margin}`;

// ---- Drawing

function element(parent, tag, attributes = {}, text = "") {
  const svg = tag === "svg" || parent instanceof SVGElement;
  const node = svg ? document.createElementNS("http://www.w3.org/2000/svg", tag) : document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
  node.textContent = text;
  return parent.appendChild(node);
}

// Axes as wide as the page allows, so that text keeps its size on a phone.
function axes(canvas, { x, y = [0, 1], height = 220, xlabel, yticks = [] }) {
  const width = Math.max(canvas.clientWidth, 260), left = yticks.length ? 38 : 14, floor = height - 42;
  const svg = element(canvas, "svg", { viewBox: `0 0 ${width} ${height}`, "font-size": 12, "aria-hidden": true });
  svg.style.cssText = `display:block;width:100%;height:${height}px;overflow:hidden`;
  const X = (v) => left + ((v - x[0]) / (x[1] - x[0])) * (width - left - 14);
  const Y = (v) => floor - ((v - y[0]) / (y[1] - y[0])) * (floor - 8);
  const plot = {
    line(points, colour = INK, size = 1.5, dash = "") {
      const path = points.map(([u, v]) => `${X(u).toFixed(1)},${Y(v).toFixed(1)}`).join(" ");
      element(svg, "polyline", { points: path, fill: "none", stroke: colour, "stroke-width": size, "stroke-dasharray": dash });
    },
    curve(f, colour, dash, [from, to] = x) {
      const grid = Array.from({ length: 241 }, (_, k) => from + ((to - from) * k) / 240);
      plot.line(grid.map((u) => [u, f(u)]), colour, 2, dash);
    },
    box([u0, u1], [v0, v1], colour, opacity = 0.15) {
      element(svg, "rect", { x: X(u0), y: Y(v1), width: X(u1) - X(u0), height: Y(v0) - Y(v1), fill: colour, opacity });
    },
    dot: (u, v, colour = INK) => element(svg, "circle", { cx: X(u), cy: Y(v), r: 4.5, fill: colour }),
    text: (u, v, words, anchor = "start", dx = 0, dy = 4) =>
      element(svg, "text", { x: X(u) + dx, y: Y(v) + dy, fill: INK, "text-anchor": anchor }, words),
    rule: (u, colour = GREY, dash = "") => plot.line([[u, y[0]], [u, y[1]]], colour, 1, dash),
    interval(v, centre, reach, colour = RED, size = 6) {
      plot.line([[centre - reach, v], [centre + reach, v]], colour, size);
      plot.dot(centre, v);
    },
    bracket(v, half, colour = INK) {
      const tick = (y[1] - y[0]) * (6 / (floor - 8));
      plot.line([[-half, v], [half, v]], colour);
      for (const end of [-half, half]) plot.line([[end, v - tick], [end, v + tick]], colour);
    },
    // One row of keys for the curves, above the plot.
    legend(entries) {
      const row = element(canvas, "div", { style: "display:flex;flex-wrap:wrap;gap:0 1.2em;font-size:12px" });
      for (const [name, colour, dash] of entries) {
        const key = element(row, "span", { style: "white-space:nowrap" });
        const sample = element(key, "svg", { width: 28, height: 8, "aria-hidden": true, style: "display:inline" });
        element(sample, "path", { d: "M0 4h24", stroke: colour, "stroke-width": 3, "stroke-dasharray": dash ?? "" });
        key.append(name);
      }
      canvas.prepend(row);
    },
  };
  const rough = (x[1] - x[0]) / Math.min(width / 70, 8), power = 10 ** Math.floor(Math.log10(rough));
  const step = power * [1, 2, 5, 10].find((k) => k * power >= rough);
  for (let k = Math.ceil(x[0] / step); k * step <= x[1] + 1e-9 * step; k++) {
    plot.text(k * step, y[0], String(+(k * step).toPrecision(6)).replace("-", "−"), "middle", 0, 17);
  }
  for (const v of yticks) plot.text(x[0], v, v, "end", -6);
  plot.line([[x[0], y[0]], [x[1], y[0]]], GREY, 1);
  plot.text((x[0] + x[1]) / 2, y[0], xlabel, "middle", 0, 36);
  return plot;
}

// A picture and a sentence for an estimate that the reader has typed in.
function report(value, se, df, axes) {
  if (!(Math.abs(value) / se < 1e12 && se < 1e100)) return { sentence: "Fill in every box with a number." };
  const r = analyse(value, se, df), reach = 1.15 * (Math.abs(value) + r.outer);
  const plot = axes({ x: [-reach, reach], height: 150, xlabel: "Difference" });
  plot.rule(0);
  plot.interval(0.7, value, r.outer, RED, 2);
  plot.interval(0.7, value, r.inner);
  plot.bracket(0.3, r.b, BLUE);
  plot.legend([["95% and 90% intervals", RED], ["±B", BLUE]]);
  const text = (x) => fixed(x, Math.min(Math.max(2 - Math.floor(Math.log10(se)), 0), 20));
  const sentence =
    `The difference was ${text(value)} (95% CI ${text(value - r.outer)} to ${text(value + r.outer)}, ${pText(r.p)}); ` +
    `at the 5% level the data show equivalence for any margin above the B-value, ${text(r.b)}.`;
  return { ...r, sentence };
}

// ---- Controls

const range = (name, label, min, max, step, value) => ({ type: "range", name, label, min, max, step, value });
const number = (name, label, value) => ({ type: "number", name, label, step: "any", value });
const button = (label, press) => ({ label, press });

// Swap the still image for controls and a drawing. `draw` returns a sentence and its numbers.
function live(controls, draw) {
  const root = document.currentScript.previousElementSibling, inputs = [];
  const description = root.querySelector("img")?.alt ?? "";
  root.replaceChildren();
  root.style.cssText = "max-width:720px;margin:0.5em 0;font-size:14px;line-height:1.45";
  const canvas = element(root, "div", { role: "img", "aria-label": description });
  const panel = element(root, "div", { style: "display:flex;flex-wrap:wrap;gap:0.4em 1.5em;margin:0.6em 0;align-items:end" });
  const sentence = element(root, "p", { "aria-live": "polite", style: "min-height:4.4em;margin:0" });
  const settings = () => Object.fromEntries(inputs.map((input) => [input.name, input.valueAsNumber]));
  function update() {
    canvas.replaceChildren();
    const result = draw(settings(), (options) => axes(canvas, options));
    sentence.textContent = result.sentence;
    root.results = result;
    for (const input of inputs) input.shown?.(input.value);
  }
  const field = "color:inherit;background:transparent;font:inherit;border:1px solid #8c8c8c;border-radius:4px;padding:0.3em 0.6em";
  for (const { label, press, ...attributes } of controls) {
    if (press) {
      element(panel, "button", { type: "button", style: `${field};cursor:pointer` }, label).onclick = () => {
        press(settings());
        update();
      };
      continue;
    }
    const slider = attributes.type === "range";
    const caption = element(panel, "label", { style: `flex:${slider ? "1 1 170px" : "1 1 27%"};min-width:0;margin:0` }, label);
    const shown = slider && element(caption, "b");
    const style = `display:block;width:100%;box-sizing:border-box;margin:0;${slider ? `height:28px;accent-color:${BLUE}` : field}`;
    const input = element(caption, "input", { ...attributes, "aria-label": label, style });
    if (shown) input.shown = (value) => (shown.textContent = ` ${value.replace("-", "−")}`);
    input.oninput = update;
    inputs.push(input);
  }
  for (const control of panel.querySelectorAll("input, button")) {
    control.dataset.lmSuppressShortcuts = "true"; // or JupyterLab takes the arrow keys
  }
  let width = canvas.clientWidth;
  new ResizeObserver(() => width !== (width = canvas.clientWidth) && requestAnimationFrame(update)).observe(canvas);
  update();
}
