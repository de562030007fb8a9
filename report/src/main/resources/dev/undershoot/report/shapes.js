// The symbol of each kind of shape. Each takes its vertices on the screen, and the colours and weight to use.
"use strict";

const ROUND = { "stroke-linecap": "round" };
const minus = (a, b) => mix([1, a], [-1, b]);
const turns = (count, share = 1) => Array.from({ length: count + 1 }, (_, i) => (2 * Math.PI * share * i) / count);

function hull(points) {
  const sorted = [...points].sort((a, b) => a[0] - b[0] || a[1] - b[1]);
  const bendsLeft = (a, b, c) => (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]) > 1e-6;
  const side = (list) =>
    list.reduce((kept, point) => {
      while (kept.length > 1 && !bendsLeft(kept.at(-2), kept.at(-1), point)) kept.pop();
      return [...kept, point];
    }, []);
  return [...side(sorted), ...side(sorted.reverse()).slice(1, -1)];
}

/** Draws a bar or a plate with round ends and an outline. */
function plate(points, { body, edge, weight }) {
  const outline = hull(points);
  const layers = [polygon(outline, "none", edge, weight + 2.4, ROUND), polygon(outline, body, body, weight, ROUND)];
  return svg("g", { opacity: 0.92 }, layers);
}

function box([centre, ...ends], colour, edge) {
  const corners = ends.reduce(
    (found, end) => found.flatMap((corner) => [1, -1].map((sign) => mix([1, corner], [sign, minus(end, centre)]))),
    [centre],
  );
  return polygon(hull(corners), colour, edge, 1.2);
}

const pin = ([at], { edge, weight }) => circle(at, 0.42 * weight, "#fff", edge, 1.4);

function hinge([at, end], look) {
  if (look.planar) return pin([at], look);
  const ends = [mix([2, at], [-1, end]), end];
  return [path(ends, look.edge, 1.1 * look.weight + 2.4, ROUND), path(ends, "#6d7a86", 1.1 * look.weight, ROUND)];
}

/** Returns the point at an angle on a circle that is given by its centre and two radii at right angles. */
const onRim = ([centre, one, other], angle) =>
  mix([1, centre], [Math.cos(angle), minus(one, centre)], [Math.sin(angle), minus(other, centre)]);

/** In a plane the shapes are drawn in this order; in space, by depth. */
const SHAPES = {
  structure: (points) => [path(points, MUTED, 6, ROUND), path(points, "#dfe3e8", 4, ROUND)],
  rail: (ends) => [path(ends, FRAME, 5), path(ends, "#fff", 2.6)],
  ground: ([[x, y]], { weight, planar }) => {
    const s = 1.1 * weight;
    if (!planar) return svg("ellipse", { cx: x, cy: y, rx: 1.5 * s, ry: 0.6 * s, fill: "#c4cad1", stroke: FRAME });
    const hatch = [-1.2, -0.6, 0, 0.6, 1.2].map((i) =>
      path(
        [
          [x + i * s, y + 1.5 * s],
          [x + (i - 0.4) * s, y + 2 * s],
        ],
        MUTED,
        1,
      ),
    );
    return [
      polygon(
        [
          [x, y],
          [x - s, y + 1.5 * s],
          [x + s, y + 1.5 * s],
        ],
        "#e4e8ec",
        MUTED,
        1,
      ),
      path(
        [
          [x - 1.5 * s, y + 1.5 * s],
          [x + 1.5 * s, y + 1.5 * s],
        ],
        MUTED,
        1.2,
      ),
      hatch,
    ];
  },
  disc: (points, { body, edge }) => {
    const [centre] = points;
    const rim = (angle) => onRim(points, angle);
    return [
      polygon(turns(48).map(rim), body, edge, 2.2, { "fill-opacity": 0.3 }),
      turns(6)
        .slice(1)
        .map((angle, i) => path([centre, rim(angle)], edge, i ? 0.6 : 1.8)),
    ];
  },
  slider: (points, { edge }) => box(points, "#dfe3e8", edge),
  block: (points, { body, edge }) => box(points, body, edge),
  spring: ([from, to], { edge, weight }) => {
    const along = minus(to, from);
    const side = mix([(0.6 * weight) / (Math.hypot(...along) || 1), [-along[1], along[0]]]);
    const at = (share, offset) => mix([1, from], [share, along], [offset, side]);
    const coils = Array.from({ length: 10 }, (_, i) => at(0.15 + 0.07 * (i + 0.5), i % 2 ? 1 : -1));
    return path([from, at(0.15, 0), ...coils, at(0.85, 0), to], edge, 1.3);
  },
  plate: (points, { body, edge }) => polygon(points, body, edge, 1.4),
  rope: (ends, { edge }) => [path(ends, edge, 1.5), ends.map((end) => circle(end, 2.2, edge))],
  rod: (ends, look) => [path(ends, look.edge, 2.5, ROUND), ends.map((end) => pin([end], look))],
  line: (points, { body, edge, weight }) =>
    [
      [edge, 0.5 * weight + 2.4],
      [body, 0.5 * weight],
    ].map(([colour, width]) =>
      points.length > 1 ? path(points, colour, width, ROUND) : circle(points[0], width, colour),
    ),
  // The last vertex is the centre of mass. In space it would turn a slender link into a slab.
  body: (points, look) => plate(look.planar ? points : points.slice(0, -1), look),
  link: plate,
  blade: ([at, side], { edge }) => {
    const [x, y] = minus(side, at);
    return path(
      [
        [at[0] - y, at[1] + x],
        [at[0] + y, at[1] - x],
      ],
      edge,
      4,
    );
  },
  rotor: (points, { body, edge }) => {
    const rim = (angle) => onRim(points, angle);
    return [
      polygon(turns(32).map(rim), body, edge, 1, { "fill-opacity": 0.45 }),
      path([rim(0.6), rim(0.6 + Math.PI)], edge, 1.6, ROUND),
    ];
  },
  bob: ([at], { body, edge, weight, planar }) => planar && circle(at, 1.05 * weight, body, edge, 1.2),
  mass: ([[x, y]], { edge, weight, planar }) => {
    const r = 0.36 * weight;
    const quarters = `M${x - r} ${y}H${x + r}A${r} ${r} 0 0 0 ${x} ${y - r}V${y + r}A${r} ${r} 0 0 1 ${x - r} ${y}`;
    return planar && [circle([x, y], r, "#fff", edge, 0.8), svg("path", { d: quarters, fill: edge })];
  },
  sprung: (points, look) => {
    const coil = turns(60, 2.25).map((angle) => {
      const radius = look.weight * (0.42 + 0.075 * angle);
      return mix([1, points[0]], [radius, [Math.cos(angle), Math.sin(angle)]]);
    });
    return [path(coil, look.edge, 1), hinge(points, look)];
  },
  hinge,
  pin,
};
