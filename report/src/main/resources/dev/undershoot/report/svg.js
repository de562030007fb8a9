// Makes elements. Text only ever goes in as text.
"use strict";

const FONT = getComputedStyle(document.body).fontFamily;
const [INK, MUTED, GRID, FRAME, SHADE] = ["#1a1a1a", "#444c55", "#e9ecef", "#98a1ab", "#f0e44228"];
const DASHES = { dashed: [6, 4], dotted: [2, 3] };

function fill(node, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (value !== undefined) node.setAttribute(name, value);
  }
  node.append(...children.flat(Infinity).filter(Boolean));
  return node;
}

const html = (tag, attributes, ...children) => fill(document.createElement(tag), attributes, children);

const svg = (tag, attributes, ...children) =>
  fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);

const picture = (width, height, ...children) =>
  svg("svg", { width, height, "font-family": FONT, "font-size": 11, "stroke-linejoin": "round" }, ...children);

const isFinitePoint = ([x, y]) => Number.isFinite(x + y);

/** Draws a line through points, with a gap at each that is not finite. */
function path(points, stroke, width, attributes = {}) {
  const steps = points.map((point, i) => {
    const command = i > 0 && isFinitePoint(points[i - 1]) ? "L" : "M";
    return isFinitePoint(point) ? command + point[0].toFixed(2) + " " + point[1].toFixed(2) : "";
  });
  return svg("path", { d: steps.join(""), fill: "none", stroke, "stroke-width": width, ...attributes });
}

const polygon = (points, colour, stroke = "none", width = 0, attributes = {}) =>
  path([...points, points[0]], stroke, width, { fill: colour, ...attributes });

const circle = (point, r, colour, stroke = "none", width = 0) =>
  isFinitePoint(point) && svg("circle", { cx: point[0], cy: point[1], r, fill: colour, stroke, "stroke-width": width });

const text = ([x, y], content, anchor = "middle", attributes = {}) =>
  svg("text", { x, y, "text-anchor": anchor, fill: MUTED, ...attributes }, content);

const dashed = (stroke) => ({ "stroke-dasharray": DASHES[stroke]?.join(" ") });

/** Calls draw(width, height) now, and whenever the element's size changes. */
function whenSized(element, draw) {
  let known = "";
  const check = () => {
    const size = [element.clientWidth, element.clientHeight];
    if (size[0] > 0 && String(size) !== known) draw(...size);
    known = String(size);
  };
  check();
  new ResizeObserver(check).observe(element);
}
