const SVG = "http://www.w3.org/2000/svg";

/** Add an HTML or SVG element to `parent`. Its text is never read as markup. */
export function element(parent, tag, attributes = {}, text = "") {
  const isSvg = tag === "svg" || parent.namespaceURI === SVG;
  const node = isSvg ? document.createElementNS(SVG, tag) : document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
  node.textContent = text;
  // Without this, JupyterLab takes the keys that are meant for a control.
  if (node.matches("input, button, [tabindex]")) node.dataset.lmSuppressShortcuts = "true";
  return parent.appendChild(node);
}

/** Call `redraw` whenever the width of `node` changes. */
export function onResize(node, redraw) {
  let width = node.clientWidth;
  const observer = new ResizeObserver(() => {
    if (node.clientWidth === width) return;
    width = node.clientWidth;
    requestAnimationFrame(redraw);
  });
  observer.observe(node);
}
