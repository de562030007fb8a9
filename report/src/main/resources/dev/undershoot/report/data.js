// The page's numbers, and the state that its figures share.
"use strict";

const { panels: PANELS, failures: FAILURES } = JSON.parse(document.getElementById("figures").textContent);

const BYTES = (() => {
  const text = atob(document.getElementById("columns").textContent);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes.buffer;
})();

function column({ at, count, exact, base = 0 }) {
  const Type = exact ? Float64Array : Float32Array;
  return Array.from(new Type(BYTES.slice(at, at + count * Type.BYTES_PER_ELEMENT)), (value) => base + value);
}

function loadSeries(series) {
  const stored = ["x", "y", "t", "low"].filter((key) => key in series);
  return { ...series, ...Object.fromEntries(stored.map((key) => [key, column(series[key])])) };
}

/** Returns a stored table row by row. */
function rows(table) {
  const values = column(table);
  return Array.from({ length: table.count / table.width }, (_, i) =>
    values.slice(i * table.width, (i + 1) * table.width),
  );
}

/** Returns the index of the last time that is not after t, or 0. */
function indexAt(times, t) {
  const next = times.findIndex((time) => time > t + 1e-12);
  return next < 0 ? times.length - 1 : Math.max(0, next - 1);
}

/** Returns the least and the greatest finite value. */
function extremes(values) {
  let [low, high] = [Infinity, -Infinity];
  for (const value of values) {
    if (Number.isFinite(value)) [low, high] = [Math.min(low, value), Math.max(high, value)];
  }
  return [low, high];
}

/** A value that tells its listeners when it changes. */
class Shared {
  #listeners = [];

  constructor(value) {
    this.value = value;
  }

  set(value) {
    this.value = value;
    this.#listeners.forEach((listener) => listener(value));
  }

  watch(listener) {
    this.#listeners.push(listener);
  }
}

const hiddenRuns = new Shared(new Set());
/** The span of time that the plots show, or null for all. */
const zoom = new Shared(null);
/** The time under the pointer, or null. */
const cursor = new Shared(null);
