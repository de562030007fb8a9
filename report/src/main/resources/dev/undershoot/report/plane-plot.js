// One quantity against another: paths, zeros and the plants of a sweep.
"use strict";

const MARKS = {
  dot: (point, colour) => circle(point, 2.2, colour + "b0"),
  ring: (point, colour, size) => circle(point, size, "none", colour, size / 2.6),
  cross: ([x, y], colour) =>
    svg(
      "g",
      {},
      [3, -3].map((lean) =>
        path(
          [
            [x - 3, y - lean],
            [x + 3, y + lean],
          ],
          colour,
          1.5,
        ),
      ),
    ),
};

class PlanePlot {
  constructor(canvas, panel) {
    this.panel = panel;
    this.series = panel.series.map(loadSeries);
    this.pointer = svg("g", {});
    const draw = () => canvas.replaceChildren(this.picture(canvas.clientWidth, canvas.clientHeight, this.pointer));
    whenSized(canvas, draw);
    hiddenRuns.watch(() => this.axes && draw());
    cursor.watch((t) => this.axes && this.#point(t));
  }

  get shown() {
    return this.series.filter((series) => !hiddenRuns.value.has(series.run));
  }

  picture(width, height, ...overlay) {
    let ranges = ["x", "y"].map((axis) => extremes(this.shown.flatMap((series) => series[axis])));
    if (this.panel.complex) {
      const reach = ranges.map(([low, high]) => Math.max(-low, high));
      const size = Math.max(...reach) || 1;
      ranges = [size, Math.max(reach[1], size / 3)].map((half) => [-1.05 * half, 1.05 * half]);
    } else if (this.panel.isometric) {
      // A straight path has no breadth, and must not be given more than its length.
      const least = 1e-3 * Math.max(...ranges.map(([low, high]) => high - low));
      ranges = ranges.map(([low, high]) => [low - least, high + least]);
    }
    const axes = (this.axes = new Axes(width, height, padded(ranges[0]), padded(ranges[1]), this.panel.isometric));
    const halves = this.panel.complex && [
      svg("g", { opacity: 0.07 }, axes.strip(0, axes.xRange[1], "#d55e00")),
      path(
        axes.yRange.map((y) => axes.at(0, y)),
        FRAME,
        1,
      ),
      path(
        axes.xRange.map((x) => axes.at(x, 0)),
        FRAME,
        1,
      ),
    ];
    return picture(width, height, axes.draw([halves, this.shown.map((series) => this.#draw(series)), overlay]));
  }

  #draw({ x, y, t, colour, stroke }) {
    const points = x.map((_, i) => this.axes.at(x[i], y[i]));
    if (t) {
      const start = svg("rect", { x: points[0][0] - 3, y: points[0][1] - 3, width: 6, height: 6, fill: colour });
      return [path(points, colour, stroke === "solid" ? 1.6 : 1.3, dashed(stroke)), start];
    }
    return points.map((point, i) => {
      const mark = MARKS[stroke](point, colour, this.panel.complex ? 5 : 2.8);
      return (
        mark && fill(mark, { "pointer-events": "all" }, [svg("title", {}, `${print(x[i], 6)}, ${print(y[i], 6)}`)])
      );
    });
  }

  #point(time) {
    const curves = this.shown.filter(({ t }) => t && time !== null && time >= t[0] && time <= t.at(-1));
    const marks = curves.map(({ x, y, t, colour }) => {
      const i = indexAt(t, time);
      return circle(this.axes.at(x[i], y[i]), 4, colour, "#fff", 1.5);
    });
    this.pointer.replaceChildren(...marks.filter(Boolean));
  }
}
