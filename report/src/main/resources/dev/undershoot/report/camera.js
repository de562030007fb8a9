// Projects the world onto the screen, and draws what stands still: axes for a plane, a floor for space.
"use strict";

const dot = (a, b) => a.reduce((sum, value, i) => sum + value * b[i], 0);
const mix = (...terms) => terms[0][1].map((_, i) => terms.reduce((sum, [factor, v]) => sum + factor * v[i], 0));
const cross = (a, b) => [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
const rangeAlong = (points, direction) => extremes(points.map((point) => dot(point, direction)));

const WORLD_AXES = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];
const breadth = (points) =>
  Math.max(...WORLD_AXES.map((axis) => rangeAlong(points, axis)).map(([low, high]) => high - low));

/** Looks straight at the plane of motion. */
class PlaneCamera {
  constructor({ right, up }, points, width, height) {
    const ranges = [right, up].map((direction) => rangeAlong(points, direction));
    const margin = 0.08 * Math.max(...ranges.map(([low, high]) => high - low)) || 1;
    const [across, along] = ranges.map(([low, high]) => (low <= high ? [low - margin, high + margin] : [-1, 1]));
    Object.assign(this, { right, up, axes: new Axes(width, height, across, along, true) });
    this.scale = this.axes.perX;
  }

  project(point) {
    return this.axes.at(dot(point, this.right), dot(point, this.up));
  }

  depth() {
    return 0;
  }

  frame(content) {
    return this.axes.draw(content);
  }
}

/** Looks from any side, without perspective. */
class SpaceCamera {
  constructor({ right, up }, points, width, height, [azimuth, elevation]) {
    const ahead = cross(up, right);
    const level = mix([-Math.sin(azimuth), right], [Math.cos(azimuth), ahead]);
    this.across = mix([Math.cos(azimuth), right], [Math.sin(azimuth), ahead]);
    this.upward = mix([Math.cos(elevation), up], [Math.sin(elevation), level]);
    this.toward = cross(this.across, this.upward);

    const ranges = [right, ahead, up].map((direction) => rangeAlong(points, direction));
    const size = Math.max(...ranges.map(([low, high]) => high - low)) || 1;
    this.step = niceStep(size / 8);
    const outward = ([low, high]) => [Math.floor(low / this.step - 0.5), Math.ceil(high / this.step + 0.5)];
    this.cells = ranges.slice(0, 2).map(outward);
    // The floor is the world's own where the mechanism stands on it, and otherwise just below the motion.
    const lowest = ranges[2][0];
    this.floor = lowest > -0.1 * size && lowest < size ? 0 : this.step * Math.floor(lowest / this.step);
    this.onFloor = (i, j) => mix([i * this.step, right], [j * this.step, ahead], [this.floor, up]);
    this.below = (point) => mix([1, point], [this.floor - dot(point, up), up]);

    const all = [...points, ...points.map(this.below)];
    const [xs, ys] = [this.across, this.upward].map((direction) => rangeAlong(all, direction));
    this.scale = Math.min((width - 90) / (xs[1] - xs[0] || size), (height - 56) / (ys[1] - ys[0] || size));
    this.centre = [(width - this.scale * (xs[0] + xs[1])) / 2, (height + this.scale * (ys[0] + ys[1])) / 2 - 10];
    Object.assign(this, { width, height });
  }

  project(point) {
    return [
      this.centre[0] + this.scale * dot(point, this.across),
      this.centre[1] - this.scale * dot(point, this.upward),
    ];
  }

  /** Grows towards the viewer. */
  depth(point) {
    return dot(point, this.toward);
  }

  shadow(point) {
    return this.project(this.below(point));
  }

  frame(content) {
    const [is, js] = this.cells;
    const line = (ends) =>
      path(
        ends.map((end) => this.project(this.onFloor(...end))),
        "#d9dde2",
        1,
      );
    const origin = [30, this.height - 32];
    const triad = ["x", "y", "z"].map((name, axis) => {
      const tip = (length) => [origin[0] + length * this.across[axis], origin[1] - length * this.upward[axis]];
      return [path([origin, tip(18)], MUTED, 1.2), text(tip(26), name, "middle", { dy: 4, "font-style": "italic" })];
    });
    return [
      ticks(is, 1).map((i) => line(js.map((j) => [i, j]))),
      ticks(js, 1).map((j) => line(is.map((i) => [i, j]))),
      content,
      triad,
      text([this.width - 10, this.height - 6], `grid ${print(this.step)} m`, "end"),
    ];
  }
}
