// Builds each panel when it first has a place on the page, and the controls that all share.
"use strict";

const VIEWS = { time: TimePlot, plane: PlanePlot, animation: Player };
const RUNS = [...new Set(PANELS.flatMap((panel) => panel.series.map((series) => series.run)))].filter(Boolean);
const OPENING_SPAN = livelySpan();

function build(element) {
  const panel = PANELS[element.dataset.panel];
  if (element.view) return;
  element.view = new VIEWS[panel.kind](element.querySelector(".canvas"), panel);
  element.append(saveButton(element, element.view));
}

function runSwitch(run) {
  const box = html("input", { type: "checkbox", checked: "" });
  box.onchange = () => {
    hiddenRuns.value[box.checked ? "delete" : "add"](run);
    hiddenRuns.set(hiddenRuns.value);
  };
  hiddenRuns.watch((hidden) => (box.checked = !hidden.has(run)));
  return html("label", {}, box, " " + run);
}

function fillToolbar(toolbar) {
  const reset = html("button", { disabled: "" }, "Whole run");
  reset.onclick = () => zoom.set(null);
  zoom.watch((span) => (reset.disabled = span === null));
  fill(toolbar, {}, [RUNS.length > 1 && RUNS.map(runSwitch), reset]);
}

document.querySelectorAll(".toolbar").forEach(fillToolbar);
zoom.set(OPENING_SPAN);
document.querySelectorAll("figure > .panels > .panel").forEach(build);
document.querySelectorAll("figure > details").forEach((folded) => {
  folded.addEventListener("toggle", () => folded.querySelectorAll(".panel").forEach(build));
});
