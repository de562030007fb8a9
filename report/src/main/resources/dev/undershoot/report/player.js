// Plays and scrubs the animation, and follows the plots' cursor while it is paused.
"use strict";

const SPEEDS = [0.001, 0.002, 0.005, 0.01, 0.02, 0.05, 0.1, 0.25, 0.5, 1, 2, 5, 10, 20, 50, 100];

/** Keeps real time unless the run would be over in a blink, or take minutes. */
function speedFor({ t }) {
  const length = t.at(-1) - t[0];
  if (length < 1.5) return SPEEDS.findLast((speed) => length / speed >= 2) ?? SPEEDS[0];
  return SPEEDS.find((speed) => speed >= 1 && length / speed <= 30) ?? SPEEDS.at(-1);
}

const loadTrack = (track) => ({
  ...track,
  t: column(track.t),
  frames: rows(track.frames),
  trace: track.trace && rows(track.trace),
});

class Player {
  constructor(canvas, { scene }) {
    this.canvas = canvas;
    this.tracks = scene.tracks.map(loadTrack);
    this.track = this.tracks[0];
    this.painter = scene.gauges
      ? new Gauges(scene, canvas)
      : new Scene(scene, scene.reference && loadTrack(scene.reference), () => this.#refit(), canvas);
    this.tracks.forEach((track) => (track.inView = scene.gauges ? track : this.painter.beforeRunaway(track)));
    this.t = this.track.inView.t.at(-1);
    canvas.parentElement.append(this.#controls(!scene.gauges));
    whenSized(canvas, () => this.#refit());
    cursor.watch((t) => t !== null && !this.timer && this.#show(t));
  }

  get shown() {
    const reference = this.painter.reference ? [{ label: "reference", colour: INK, stroke: "dashed" }] : [];
    return [{ label: this.track.run, colour: this.track.colour, stroke: "solid" }, ...reference];
  }

  /** What the reader has chosen. A paused animation at its end stays at the end of a longer run. */
  get place() {
    const t = this.t < this.track.t.at(-1) ? this.t : Infinity;
    return { run: this.track.run, t, angles: this.painter.angles, poses: this.poses.checked, playing: !!this.timer };
  }

  returnTo({ run, t, angles, poses, playing }) {
    this.track = this.tracks.find((track) => track.run === run) ?? this.track;
    this.runs.value = this.track.run;
    this.poses.checked = poses;
    this.painter.angles = angles ?? this.painter.angles;
    this.t = t;
    this.#refit();
    if (playing) this.#start();
  }

  picture(width, height) {
    return picture(
      width,
      height,
      this.painter.draw(this.track, this.t, this.poses.checked && !this.timer && !this.follow.checked),
    );
  }

  #controls(withPoses) {
    const speeds = SPEEDS.map((speed) => new Option(`${speed}×`, speed, false, speed === speedFor(this.track)));
    this.play = html("button", { class: "play" }, "Play");
    this.scrub = html("input", { class: "scrub", type: "range", step: "any", "aria-label": "Time" });
    this.clock = html("output", {});
    this.speed = html("select", { "aria-label": "Speed" }, speeds);
    this.poses = html("input", { type: "checkbox", checked: "" });
    const roams = withPoses && this.painter.roams(this.track.inView);
    this.follow = html("input", { type: "checkbox", checked: roams ? "" : undefined });
    this.follow.onchange = () => this.#refit();
    this.runs = html(
      "select",
      { class: "run", "aria-label": "Run" },
      this.tracks.map(({ run }) => new Option(run)),
    );
    this.play.onclick = () => (this.timer ? this.#pause() : this.#start());
    this.scrub.oninput = () => this.#pause(Number(this.scrub.value));
    this.poses.onchange = () => this.#show(this.t);
    this.runs.onchange = () => {
      this.track = this.tracks[this.runs.selectedIndex];
      this.speed.value = speedFor(this.track);
      this.#refit();
    };
    const poses = [
      withPoses && html("label", {}, this.poses, " poses"),
      roams && html("label", {}, this.follow, " follow"),
    ];
    return html(
      "div",
      { class: "player" },
      this.play,
      this.scrub,
      this.clock,
      this.speed,
      this.tracks.length > 1 && this.runs,
      poses,
    );
  }

  #start() {
    let last = performance.now();
    const atEnd = [this.track, this.track.inView].some(({ t }) => t.at(-1) === this.t);
    if (atEnd) this.t = zoom.value?.[0] < this.t ? zoom.value[0] : this.track.t[0];
    this.play.textContent = "Pause";
    this.timer = setInterval(() => {
      const now = performance.now();
      const t = this.t + ((now - last) / 1000) * Number(this.speed.value);
      last = now;
      if (t < this.track.t.at(-1)) this.#show(t);
      else this.#pause(t);
    }, 16);
  }

  #pause(t = this.t) {
    clearInterval(this.timer);
    this.timer = null;
    this.play.textContent = "Play";
    this.#show(t);
  }

  #refit() {
    this.painter.fit(this.track.inView, this.canvas.clientWidth, this.canvas.clientHeight, this.follow.checked);
    Object.assign(this.scrub, { min: this.track.t[0], max: this.track.t.at(-1) });
    this.#show(this.t);
  }

  #show(t) {
    const times = this.track.t;
    this.t = Math.max(times[0], Math.min(times.at(-1), t));
    this.scrub.value = this.t;
    this.clock.textContent = `${print(times[indexAt(times, this.t)])} s`;
    this.canvas.replaceChildren(this.picture(this.canvas.clientWidth, this.canvas.clientHeight));
  }
}
