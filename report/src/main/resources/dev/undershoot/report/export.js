// Saves a panel as an SVG file, with its labels and legend, for use in a document.
"use strict";

const COMBINING = { "˙": "\u0307", "¨": "\u0308" };

/** Turns a label's HTML and MathML into runs of SVG text. */
function labelRuns(node) {
  const content = node.textContent;
  const italic = (letter) => ({ "font-style": [...letter].length === 1 ? "italic" : undefined });
  if (node.nodeType === Node.TEXT_NODE) return content;
  const [first, second] = node.children;
  switch (node.localName) {
    case "mi":
      return svg("tspan", italic(content), content);
    case "mo":
      return ` ${content} `;
    case "mover":
      return svg("tspan", italic(first.textContent), first.textContent + COMBINING[second.textContent]);
    case "msub":
      return [
        labelRuns(first),
        svg("tspan", { dy: 3, "font-size": 9 }, labelRuns(second)),
        svg("tspan", { dy: -3 }, "\u200a"),
      ];
    default:
      return [...node.childNodes].map(labelRuns);
  }
}

function legendRow(series, left) {
  let x = left;
  return series.map(({ label, colour, stroke }) => {
    const band =
      stroke === "band" &&
      path(
        [
          [x, 10],
          [x + 18, 10],
        ],
        colour,
        9,
        { opacity: 0.3 },
      );
    const key =
      MARKS[stroke]?.([x + 14, 10], colour, 3.5) ||
      band ||
      path(
        [
          [x, 10],
          [x + 18, 10],
        ],
        colour,
        1.6,
        dashed(stroke),
      );
    const name = text([x + 23, 14], label, "start", { fill: INK });
    x += 36 + 6.2 * label.length;
    return [key, name];
  });
}

/** Returns the text of the file. */
function exported(element, view) {
  const { clientWidth: width, clientHeight: height } = element.querySelector(".canvas");
  const label = (selector, attributes) =>
    text([0, 0], labelRuns(element.querySelector(selector)), "middle", { fill: INK, "font-size": 12, ...attributes });
  const whole = picture(
    width + 22,
    height + 40,
    legendRow(view.shown, 66),
    svg("g", { transform: "translate(22 18)" }, view.picture(width, height)),
    label(".x-label", { transform: `translate(${40 + width / 2} ${height + 32})` }),
    label(".y-label", { transform: `translate(14 ${10 + height / 2}) rotate(-90)` }),
  );
  return new XMLSerializer().serializeToString(whole);
}

function saveButton(element, view) {
  const button = html("button", { class: "save", title: "Save this panel as a vector picture" }, "SVG");
  button.onclick = () => {
    const href = URL.createObjectURL(new Blob([exported(element, view)], { type: "image/svg+xml" }));
    html("a", { href, download: `panel-${Number(element.dataset.panel) + 1}.svg` }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60000);
  };
  return button;
}
