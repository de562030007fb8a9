// Draws the mechanism in one frame of a run, with its trace and the reference.
"use strict";

const triples = (row) => Array.from({ length: row.length / 3 }, (_, i) => row.slice(3 * i, 3 * i + 3));
const some = (frames, count) =>
  frames.filter((_, i) => i % Math.ceil(frames.length / count) === 0 || i === frames.length - 1).map(triples);
const LINKS = new Set(["link", "body", "line"]);
const SOLID = new Set([...LINKS, "slider", "block", "bob", "disc", "rod", "plate", "rope", "rotor"]);
const STILL = new Set(["rail", "ground", "structure"]);
const ROUND_SHAPES = new Set(["disc", "rotor"]);
const POSES = 6;
/** How many times as wide as the planned motion a view may get before a run counts as running away. */
const WIDEST_VIEW = 3;

/** Returns a colour mixed with white. */
function tint(colour, share) {
  const parts = [1, 3, 5].map((at) => Math.round(255 - share * (255 - parseInt(colour.slice(at, at + 2), 16))));
  return `rgb(${parts})`;
}

class Scene {
  constructor(scene, reference, redraw, canvas) {
    Object.assign(this, { scene, reference, angles: [0.6, 0.42] });
    const order = Object.keys(SHAPES);
    this.shapes = [...scene.shapes].sort((a, b) => order.indexOf(a.kind) - order.indexOf(b.kind));
    if (!scene.planar) this.#turnBy(canvas, redraw);
  }

  /** Returns a run up to where it runs away, since a view of all of it would show the mechanism as a speck. */
  beforeRunaway(track) {
    if (!this.reference) return track;
    const planned = some(this.reference.frames, 20).flatMap((vertices) => this.#outline(vertices));
    const ranges = WORLD_AXES.map((axis) => rangeAlong(planned, axis));
    const corners = [0, 1].map((end) => ranges.map((range) => range[end]));
    const away = (row) => breadth([...corners, ...this.#outline(triples(row))]) > WIDEST_VIEW * breadth(corners);
    const count = track.frames.findIndex(away);
    if (count < 1) return track;
    return { t: track.t.slice(0, count), frames: track.frames.slice(0, count), trace: track.trace?.slice(0, count) };
  }

  /** Returns whether the mechanism travels so far that it would be a speck in a view of its whole path. */
  roams(track) {
    const frames = some(track.frames, 20).map((vertices) => this.#outline(vertices));
    return breadth(frames.flat()) > 8 * breadth(frames[0]);
  }

  /** Aims the camera at everything that a run and its reference reach or, to follow, at the mechanism alone. */
  fit(track, width, height, follow) {
    const Camera = this.scene.planar ? PlaneCamera : SpaceCamera;
    const aim = (points) => new Camera(this.scene, points, width, height, this.angles);
    if (follow) {
      const around = some(track.frames, 20).flatMap((vertices) => {
        const centre = this.#centre(vertices);
        return this.#outline(vertices).map((point) => minus(point, centre));
      });
      this.cameraFor = (vertices) => {
        const centre = this.#centre(vertices);
        return aim(around.map((point) => mix([1.15, point], [1, centre])));
      };
    } else {
      const tracks = [track, this.reference].filter(Boolean);
      const reached = tracks.flatMap((own) => some(own.frames, 100)).flatMap((vertices) => this.#outline(vertices));
      const camera = aim([...reached, ...tracks.flatMap((own) => own.trace ?? [])]);
      this.cameraFor = () => camera;
    }
    const scale = this.cameraFor(triples(track.frames[0])).scale;
    this.weight = Math.max(3, Math.min(10, 0.1 * scale * this.#longestLink(track)));
  }

  /** With poses, earlier moments of the run stay in the picture, as in a photograph by strobe light. */
  draw(track, t, poses) {
    const frame = indexAt(track.t, t);
    const strong = { body: tint(track.colour, 0.45), edge: "#26323c" };
    const earlier = poses ? this.#spread(track.inView).filter((i) => i < frame) : [];
    const wanted = this.reference && indexAt(this.reference.t, t);
    const project = (points) => points.map((point) => this.camera.project(point));
    const vertices = triples(track.frames[frame]);
    this.camera = this.cameraFor(vertices);
    return this.camera.frame([
      !this.scene.planar && this.#shadows(vertices, track.trace?.slice(0, frame + 1) ?? []),
      this.#shapes(vertices, strong, (kind) => this.scene.planar && STILL.has(kind)),
      earlier.map((i) => this.#faint(track.frames[i], strong, 0.2, (kind) => SOLID.has(kind))),
      this.reference?.posed &&
        this.#faint(this.reference.frames[wanted], { body: "#78828c", edge: "#78828c" }, 0.3, (kind) =>
          SOLID.has(kind),
        ),
      svg(
        "g",
        { class: "mechanism" },
        this.#shapes(vertices, strong, (kind) => !(this.scene.planar && STILL.has(kind))),
      ),
      track.trace && path(project(track.trace.slice(0, frame + 1)), track.colour, 1.8),
      this.reference?.trace && [
        path(project(this.reference.trace), INK, 1.2, dashed("dashed")),
        circle(this.camera.project(this.reference.trace[wanted]), 5, "none", INK, 1.2),
      ],
      track.trace && circle(this.camera.project(track.trace[frame]), 3, track.colour),
    ]);
  }

  #shapes(vertices, colours, wanted) {
    const look = { ...colours, weight: this.weight, planar: this.scene.planar };
    const drawn = this.shapes
      .filter(({ kind }) => wanted(kind))
      .map(({ kind, vertices: indices }) => ({ kind, points: indices.map((i) => vertices[i]) }))
      .filter(({ points }) => points.flat().every(Number.isFinite));
    return drawn
      .sort((a, b) => this.#depth(a) - this.#depth(b))
      .map(({ kind, points }) =>
        SHAPES[kind](
          points.map((point) => this.camera.project(point)),
          look,
        ),
      );
  }

  /** A joint is thicker than its links, so it covers their ends. */
  #depth({ kind, points }) {
    const depths = points.map((point) => this.camera.depth(point));
    if (this.scene.planar) return 0;
    if (STILL.has(kind)) return -Number.MAX_VALUE;
    return SOLID.has(kind) ? (Math.min(...depths) + depths[0]) / 2 : depths[0] + (4 * this.weight) / this.camera.scale;
  }

  #faint(row, colours, opacity, wanted) {
    return svg("g", { opacity }, this.#shapes(triples(row), colours, wanted));
  }

  #shadows(vertices, trace) {
    const cast = (points) => points.map((point) => this.camera.shadow(point));
    const links = this.shapes.filter(({ kind }) => LINKS.has(kind));
    return svg(
      "g",
      { opacity: 0.09 },
      links.map((link) =>
        path(
          cast(link.vertices.slice(0, link.kind === "body" ? -1 : undefined).map((i) => vertices[i])),
          INK,
          this.weight,
          ROUND,
        ),
      ),
      path(cast(trace), INK, 2),
    );
  }

  /** Returns frames that are evenly spread along the trace, so that a rest does not take them all. */
  #spread({ frames, trace }) {
    let travelled = 0;
    const places = trace ?? frames;
    const progress = places.map((at, i) => (travelled += i && Math.hypot(...minus(at, places[i - 1]))));
    return Array.from({ length: POSES }, (_, i) => progress.findIndex((length) => length >= (i * travelled) / POSES));
  }

  /** Returns what must be in view. A rail may run out of it; a disc has no vertex on its far side. */
  #outline(vertices) {
    return this.shapes.flatMap(({ kind, vertices: indices }) => {
      const points = kind === "rail" ? [] : indices.map((i) => vertices[i]);
      return ROUND_SHAPES.has(kind) ? [...points, ...points.map((point) => mix([2, points[0]], [-1, point]))] : points;
    });
  }

  /** Returns the middle of the links. In space a following camera keeps its height. */
  #centre(vertices) {
    const origins = this.shapes.filter(({ kind }) => SOLID.has(kind)).map((shape) => vertices[shape.vertices[0]]);
    const centre = mix([0, [0, 0, 0]], ...origins.map((origin) => [1 / origins.length, origin]));
    return this.scene.planar ? centre : mix([1, centre], [-dot(centre, this.scene.up), this.scene.up]);
  }

  #longestLink({ frames }) {
    const vertices = triples(frames[0]);
    const lengths = this.shapes
      .filter(({ kind }) => SOLID.has(kind))
      .flatMap((shape) => shape.vertices.map((i) => Math.hypot(...minus(vertices[i], vertices[shape.vertices[0]]))));
    return extremes([0, ...lengths])[1];
  }

  #turnBy(canvas, redraw) {
    const turn = (across, down) => {
      this.angles = [this.angles[0] - across, Math.max(-1.57, Math.min(1.57, this.angles[1] + down))];
      redraw();
    };
    let last = null;
    canvas.classList.add("turnable");
    canvas.tabIndex = 0;
    canvas.addEventListener("pointerdown", (event) => (last = event));
    ["pointerup", "pointercancel"].forEach((type) => addEventListener(type, () => (last = null)));
    addEventListener("pointermove", (event) => {
      if (last) turn((event.clientX - last.clientX) / 120, (event.clientY - last.clientY) / 120);
      last &&= event;
    });
    canvas.addEventListener("keydown", (event) => {
      const step = { ArrowLeft: [-0.1, 0], ArrowRight: [0.1, 0], ArrowUp: [0, -0.1], ArrowDown: [0, 0.1] }[event.key];
      if (step) (event.preventDefault(), turn(...step));
    });
  }
}
