// Series against time, drawn by uPlot, with one zoom and one cursor for the page.
"use strict";

const endsOf = (series) => column(series.x).filter((_, i, all) => i === 0 || i === all.length - 1);

/** Returns the times that the panels cover, with room to see the mark of a failure. */
function spanOf(panels, failures = []) {
  const [start, last] = extremes(panels.flatMap((panel) => panel.series.flatMap(endsOf)));
  const end = Math.max(last, ...failures.map(({ t }) => t + 0.02 * (t - start)));
  return end > start ? [start, end] : [start, start + 1];
}

const LINKED = PANELS.filter((panel) => panel.kind === "time" && !panel.alone);
const WHOLE_SPAN = spanOf(LINKED, FAILURES);
const MOST_DECADES = 8;

/** Returns the span without the early pre-actuation in which no series visibly moves, or null if that is short. */
function livelySpan() {
  const [start, end] = WHOLE_SPAN;
  if (!LINKED.some((panel) => panel.early)) return null;
  const linear = LINKED.filter((panel) => !panel.logarithmic);
  const onsets = linear
    .flatMap((panel) => panel.series)
    .map((series) => {
      const values = column(series.y);
      const [low, high] = extremes(values);
      return column(series.x)[values.findIndex((value) => Math.abs(value - values[0]) > 0.005 * (high - low))];
    });
  const from = Math.min(1.25 * extremes(onsets)[0], -0.1 * end);
  return from - start > 0.15 * (end - start) ? [from, end] : null;
}

class TimePlot {
  constructor(canvas, panel) {
    this.panel = panel;
    this.series = panel.series.map(loadSeries);
    this.lines = this.series.filter((series) => !series.low);
    this.whole = panel.alone ? spanOf([panel]) : WHOLE_SPAN;
    this.zoom = panel.alone ? new Shared(null) : zoom;
    this.readout = html("div", { class: "readout" });
    this.unseen = html("div", { class: "unseen" });
    whenSized(canvas, (width, height) => {
      if (this.plot) return this.plot.setSize({ width, height });
      this.plot = new uPlot(this.#options(width, height), this.#table(), canvas);
      canvas.append(this.readout, this.unseen);
      this.plot.over.addEventListener("dblclick", () => this.zoom.set(null));
      this.zoom.watch(() => this.#rescale());
      hiddenRuns.watch(() => this.#rescale());
    });
  }

  get span() {
    return this.zoom.value ?? this.whole;
  }

  get shown() {
    return this.series.filter((series) => !hiddenRuns.value.has(series.run));
  }

  /** Returns the heights to show for the span of time in view. */
  range() {
    const [from, to] = this.span;
    const inView = ({ x }, values) => values.filter((_, i) => (x[i + 1] ?? x[i]) >= from && (x[i - 1] ?? x[i]) <= to);
    const cap = this.panel.bandsUpTo ?? Infinity;
    const values = this.shown.flatMap((series) =>
      series.low
        ? [...inView(series, series.y), ...inView(series, series.low)].map((y) => Math.max(-cap, Math.min(cap, y)))
        : inView(series, series.y),
    );
    if (this.panel.logarithmic) {
      const [low, high] = extremes(values.map(Math.log10));
      const top = Math.floor(high) + 1;
      return low <= high ? [10 ** Math.max(Math.floor(low), top - MOST_DECADES), 10 ** top] : [1e-16, 1];
    }
    const [low, high] = extremes(values);
    const near = (this.panel.bounds ?? []).filter((bound) => Math.abs(bound) <= 5 * Math.max(-low, high));
    const [bottom, top] = padded(extremes([low, high, ...near]));
    // The words that name a bound out of view must not cover a peak.
    const named = this.panel.bounds && near.length === 0;
    return [bottom, named ? top + 0.1 * (top - bottom) : top];
  }

  /** Draws what lies behind the lines, with a painter that takes points in the data's own units. */
  backdrop(painter) {
    const [[from, to], [low, high]] = [this.span, this.range()];
    const within = (y) => Math.max(2 * low - high, Math.min(2 * high - low, y));
    const zero = Math.min(0, to);
    if (this.panel.early && from < 0)
      painter.area(
        [
          [from, low],
          [zero, low],
          [zero, high],
          [from, high],
        ],
        SHADE,
      );
    for (const { spans, colour } of (this.panel.shades ?? []).filter(({ run }) => !hiddenRuns.value.has(run))) {
      for (const [start, end] of spans) {
        // A single clipped sample must still be seen.
        const [left, right] = [start, Math.max(end, start + 0.002 * (to - from))];
        painter.area(
          [
            [left, low],
            [right, low],
            [right, high],
            [left, high],
          ],
          colour + "33",
        );
      }
    }
    for (const band of this.shown.filter((series) => series.low)) {
      const edges = [band.y, band.low].map((ys) => ys.map((y, i) => [band.x[i], within(y)]));
      painter.area([...edges[0], ...[...edges[1]].reverse()], band.colour + "22");
      edges.forEach((edge) => painter.line(edge, band.colour, 0.8));
    }
    for (const { t, run, colour } of this.panel.alone ? [] : FAILURES) {
      if (!hiddenRuns.value.has(run))
        painter.line(
          [
            [t, low],
            [t, high],
          ],
          colour,
          1.2,
          "dashed",
        );
    }
    for (const bound of this.panel.bounds ?? [])
      painter.line(
        [
          [from, bound],
          [to, bound],
        ],
        INK,
        1.2,
        "dotted",
      );
  }

  /** Returns the view as a vector picture. */
  picture(width, height) {
    const scale = (y) => (this.panel.logarithmic ? Math.log10(y) : y);
    const axes = new Axes(width, height, this.span, this.range().map(scale));
    const place = (points) => points.map(([x, y]) => axes.at(x, scale(y)));
    const parts = [];
    const painter = {
      area: (points, colour) =>
        parts.push(
          polygon(place(points), colour.slice(0, 7), "none", 0, { opacity: parseInt(colour.slice(7), 16) / 255 }),
        ),
      line: (points, colour, weight, stroke) => parts.push(path(place(points), colour, weight, dashed(stroke))),
    };
    this.backdrop(painter);
    for (const { x, y, colour, stroke } of this.shown.filter((series) => !series.low)) {
      painter.line(
        x.map((t, i) => [t, y[i]]),
        colour,
        1.5,
        stroke,
      );
    }
    return picture(width, height, axes.draw(parts, this.panel.logarithmic));
  }

  #table() {
    const drawable = (y) => (Number.isFinite(y) && (y > 0 || !this.panel.logarithmic) ? y : null);
    const tables = this.lines.map(({ x, y }) => [x, y.map(drawable)]);
    return uPlot.join(tables.length > 0 ? tables : [[this.series[0].x, this.series[0].x.map(() => null)]]);
  }

  #options(width, height) {
    const axis = {
      font: `11px ${FONT}`,
      stroke: MUTED,
      gap: 5,
      ticks: { show: false },
      grid: { stroke: GRID, width: 1 },
    };
    const logarithmic = this.panel.logarithmic;
    const decades = (_, __, low, high) => {
      const span = [low, high].map(Math.log10);
      return ticks(span, span[1] - span[0] > 6 ? 2 : 1).map((exponent) => 10 ** exponent);
    };
    const linear = (pixels) => (plot, index, low, high) =>
      ticks([low, high], niceStep(((high - low) * pixels * devicePixelRatio) / plot.bbox[index ? "height" : "width"]));
    return {
      width,
      height,
      padding: [8, 10, 0, 0],
      legend: { show: false },
      scales: {
        x: { time: false, range: () => this.span },
        y: { distr: logarithmic ? 3 : 1, range: () => this.range() },
      },
      axes: [
        { ...axis, size: 22, splits: linear(48), values: (_, splits) => tickLabels(splits) },
        {
          ...axis,
          size: (_, labels) => Math.max(44, 8 + 6.6 * Math.max(0, ...(labels ?? []).map((label) => label.length))),
          splits: logarithmic ? decades : linear(24),
          filter: (_, splits) => splits,
          values: (_, splits) => (logarithmic ? splits.map((value) => print(value)) : tickLabels(splits)),
        },
      ],
      series: [{}, ...this.lines.map((line) => this.#style(line))],
      cursor: {
        y: false,
        sync: { key: this.panel.alone ? undefined : "page", filters: { pub: (type) => type.match(/move|leave/) } },
        drag: { setScale: false },
        bind: { dblclick: () => null },
      },
      hooks: {
        drawAxes: [(plot) => this.#paintBackdrop(plot), (plot) => this.#nameUnseenBounds(plot.scales.y)],
        setCursor: [(plot) => this.#read(plot)],
        setSelect: [(plot) => this.#select(plot)],
      },
    };
  }

  #style(line) {
    return {
      stroke: line.colour,
      width: line.stroke === "solid" ? 1.6 : 1.3,
      dash: DASHES[line.stroke]?.map((length) => length * devicePixelRatio),
      pxAlign: 0,
      show: !hiddenRuns.value.has(line.run),
      points: { show: line.x.length === 1, size: 7, fill: line.colour },
    };
  }

  #paintBackdrop(plot) {
    const { ctx, bbox } = plot;
    const trace = (points) => {
      ctx.beginPath();
      points.forEach(([x, y]) => ctx.lineTo(plot.valToPos(x, "x", true), plot.valToPos(y, "y", true)));
    };
    const stroke = (colour, weight, dash = []) => {
      Object.assign(ctx, { strokeStyle: colour, lineWidth: weight * devicePixelRatio });
      ctx.setLineDash(dash.map((length) => length * devicePixelRatio));
      ctx.stroke();
    };
    const box = () => (ctx.beginPath(), ctx.rect(bbox.left, bbox.top, bbox.width, bbox.height));
    ctx.save();
    box();
    stroke(FRAME, 1);
    ctx.clip();
    this.backdrop({
      area: (points, colour) => (trace(points), (ctx.fillStyle = colour), ctx.fill()),
      line: (points, colour, weight, dash) => (trace(points), stroke(colour, weight, DASHES[dash])),
    });
    ctx.restore();
  }

  /** The legend promises a dotted line, so a panel that has none in view says where it is. */
  #nameUnseenBounds({ min, max }) {
    const { bounds = [], boundLabel } = this.panel;
    const heights = bounds[0] === -bounds[1] ? "±" + print(bounds[1]) : bounds.map((y) => print(y)).join(" to ");
    const unseen = bounds.length > 0 && bounds.every((y) => y < min || y > max);
    this.unseen.textContent = unseen ? `${boundLabel} ${heights}, out of view` : "";
  }

  #read(plot) {
    const t = plot.cursor.idx == null ? null : plot.data[0][plot.cursor.idx];
    const values = this.shown
      .filter(({ x }) => t !== null && t >= x[0] && t <= x.at(-1))
      .map(({ x, y, low, colour }) => {
        const i = indexAt(x, t);
        return html("span", { style: `color:${colour}` }, (low ? print(low[i]) + " … " : "") + print(y[i]));
      });
    this.readout.replaceChildren(...(t === null ? [] : [html("span", {}, `t = ${print(t, 6)}`), ...values]));
    if (t !== cursor.value && !this.panel.alone) cursor.set(t);
  }

  #select(plot) {
    const { left, width } = plot.select;
    const span = [left, left + width].map((pixel) => plot.posToVal(pixel, "x"));
    plot.setSelect({ width: 0, height: 0 }, false);
    if (width > 4 && span[1] - span[0] > 1e-9 * Math.abs(span[1])) this.zoom.set(span);
  }

  #rescale() {
    this.plot.batch(() => {
      this.lines.forEach((line, i) => this.plot.setSeries(i + 1, { show: !hiddenRuns.value.has(line.run) }));
      this.plot.setData(this.plot.data);
    });
  }
}
