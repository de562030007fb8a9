// Shows each coordinate as a dial or a slide, for a model whose shape is unknown.
"use strict";

class Gauges {
  constructor({ gauges }, canvas) {
    Object.assign(this, { gauges, canvas });
  }

  fit(track, width) {
    this.columns = Math.max(1, Math.min(Math.ceil(this.gauges.length / 3), Math.floor(width / 160)));
    this.cell = [width / this.columns, this.gauges.length > 9 ? 70 : 104];
    this.ranges = this.gauges.map((_, i) => padded(extremes(track.frames.map((row) => row[i])), 0));
    this.canvas.style.height = Math.ceil(this.gauges.length / this.columns) * this.cell[1] + 8 + "px";
  }

  draw(track, t) {
    const row = track.frames[indexAt(track.t, t)];
    const [width, height] = this.cell;
    const cells = this.gauges.map(({ name, angle }, i) => {
      const corner = [(i % this.columns) * width, Math.floor(i / this.columns) * height];
      const gauge = angle ? this.#dial(row[i], track.colour) : this.#slide(row[i], this.ranges[i], track.colour);
      const label = text([width / 2, 14], `${name} = ${print(row[i], 3)}`, "middle", { fill: INK, "font-size": 12 });
      return svg("g", { transform: `translate(${corner})` }, label, gauge);
    });
    return svg("g", { class: "mechanism" }, cells);
  }

  /** The angle counts anticlockwise from the mark on the right. */
  #dial(angle, colour) {
    const radius = this.cell[1] / 2 - 14;
    const centre = [this.cell[0] / 2, 22 + radius];
    const at = (length, turn) => [centre[0] + length * Math.cos(turn), centre[1] - length * Math.sin(turn)];
    return [
      circle(centre, radius, "#f5f7f9", FRAME, 1),
      turns(12).map((turn) => path([at(radius - 4, turn), at(radius, turn)], FRAME, 1)),
      text(at(radius + 5, 0), "0", "start", { dy: 4 }),
      path([centre, at(radius - 3, angle)], colour, 3.5, ROUND),
      circle(centre, 3.5, "#fff", INK, 1.2),
    ];
  }

  #slide(value, [low, high], colour) {
    const [left, right, y] = [26, this.cell[0] - 26, this.cell[1] / 2 + 2];
    const x = left + ((right - left) * (value - low)) / (high - low);
    return [
      SHAPES.rail([
        [left, y],
        [right, y],
      ]),
      svg("rect", { x: x - 12, y: y - 8, width: 24, height: 16, fill: tint(colour, 0.45), stroke: INK }),
      text([left - 12, y + 22], print(low, 3), "start"),
      text([right + 12, y + 22], print(high, 3), "end"),
    ];
  }
}
