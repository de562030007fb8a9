// Ticks, numbers and a pair of axes in SVG.
"use strict";

/** Prints a number to some digits, with a true minus and a power of ten where that is shorter. */
function print(value, digits = 4) {
  const size = Math.abs(value);
  let printed = String(Number(value.toPrecision(digits)));
  if (size !== 0 && Number.isFinite(size) && (size < 0.99e-3 || size >= 1e5)) {
    const [mantissa, exponent] = value.toExponential(digits - 1).split("e");
    const raised = [...String(Number(exponent))].map((c) => "⁻⁰¹²³⁴⁵⁶⁷⁸⁹"["-0123456789".indexOf(c)]).join("");
    printed = `${Number(mantissa)}×10${raised}`.replace(/^(-?)1×/, "$1");
  }
  return printed.replace("-", "−");
}

/** Returns the 1, 2 or 5 times a power of ten that is next above a length. */
function niceStep(length) {
  const power = 10 ** Math.floor(Math.log10(length));
  return power * [1, 2, 5, 10].find((factor) => factor * power >= length * 0.999);
}

function ticks([low, high], step) {
  const first = Math.ceil(low / step - 1e-9);
  return Array.from({ length: Math.floor(high / step + 1e-9) - first + 1 }, (_, i) => (first + i) * step);
}

function tickLabels(values) {
  const step = Math.abs(values[1] - values[0]) || 1;
  const largest = Math.max(...values.map(Math.abs));
  if (step < 0.99e-4 || largest >= 1e5) return values.map((value) => print(Math.abs(value) < step / 2 ? 0 : value, 12));
  const decimals = Math.max(0, Math.ceil(-Math.log10(step) - 1e-6));
  return values.map((value) => (Math.abs(value) < step / 2 ? "0" : value.toFixed(decimals).replace("-", "−")));
}

/** Adds a margin to a range. One that is empty, or as narrow as rounding, gets some width. */
function padded([low, high], share = 0.06) {
  if (!(low <= high)) return [-1, 1];
  const size = Math.max(Math.abs(low), Math.abs(high));
  const margin = high - low > 1e-9 * size ? share * (high - low) : 0.1 * size || 1;
  return [low - margin, high + margin];
}

class Axes {
  /** With isometric, one of the ranges grows until both have the same scale. */
  constructor(width, height, xRange, yRange, isometric = false) {
    Object.assign(this, { xRange, yRange, isometric, top: 8, right: width - 10, bottom: height - 22, left: 44 });
    const longest = Math.max(...tickLabels(ticks(yRange, niceStep((yRange[1] - yRange[0]) / 6))).map((s) => s.length));
    this.left = Math.max(this.left, 10 + 6.5 * longest);
    const [across, up] = [this.right - this.left, this.bottom - this.top];
    if (isometric) {
      const unit = Math.max((xRange[1] - xRange[0]) / across, (yRange[1] - yRange[0]) / up);
      const around = ([low, high], pixels) => [(low + high - unit * pixels) / 2, (low + high + unit * pixels) / 2];
      [this.xRange, this.yRange] = [around(xRange, across), around(yRange, up)];
    }
    this.perX = across / (this.xRange[1] - this.xRange[0]);
    this.perY = up / (this.yRange[1] - this.yRange[0]);
  }

  at(x, y) {
    return [this.left + (x - this.xRange[0]) * this.perX, this.bottom - (y - this.yRange[0]) * this.perY];
  }

  /** Returns the part of the box between two values of x. */
  strip(from, to, colour) {
    const [left, right] = [this.at(from, 0)[0], this.at(to, 0)[0]];
    return svg("rect", { x: left, y: this.top, width: right - left, height: this.bottom - this.top, fill: colour });
  }

  /** Draws the grid, the content cut to the box, and the frame. With decades, y is a logarithm. */
  draw(content, decades = false) {
    const xStep = niceStep(55 / this.perX);
    const yStep = this.isometric ? xStep : niceStep(30 / this.perY);
    const [xs, ys] = [ticks(this.xRange, xStep), ticks(this.yRange, decades ? Math.max(1, yStep) : yStep)];
    const yLabels = decades ? ys.map((y) => print(10 ** y)) : tickLabels(ys);
    const box = { x: this.left, y: this.top, width: this.right - this.left, height: this.bottom - this.top };
    return [
      xs.map((x) =>
        path(
          this.yRange.map((y) => this.at(x, y)),
          GRID,
          1,
        ),
      ),
      ys.map((y) =>
        path(
          this.xRange.map((x) => this.at(x, y)),
          GRID,
          1,
        ),
      ),
      tickLabels(xs).map((label, i) => text([this.at(xs[i], 0)[0], this.bottom + 15], label)),
      yLabels.map((label, i) => text([this.left - 6, this.at(0, ys[i])[1] + 4], label, "end")),
      svg("svg", { ...box, viewBox: Object.values(box).join(" ") }, content),
      svg("rect", { ...box, fill: "none", stroke: FRAME }),
    ];
  }
}
