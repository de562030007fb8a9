// Reloads the page when the stamp beside it names another version, and keeps the reader's place.
"use strict";

const LIVE = JSON.parse(document.getElementById("live").textContent);
const POLL_MS = 150;
/** Without a stamp nothing is watching now, but a new watch may start. */
const IDLE_POLL_MS = 2000;

const HAS_FIGURES = document.getElementById("figures") !== null;
const folds = () => [...document.querySelectorAll("details")];
const player = () => document.querySelector(".panel.animation")?.view;

/** The heading nearest the top of the window holds the place, since the text above it may grow or shrink. */
function currentPlace() {
  const top = (heading) => heading.getBoundingClientRect().top;
  const [anchor] = [...document.querySelectorAll("h1, h2")].sort((a, b) => Math.abs(top(a)) - Math.abs(top(b)));
  return {
    scroll: scrollY,
    anchor: { title: anchor.textContent, top: top(anchor) },
    open: folds().map((fold) => fold.open),
    figures: HAS_FIGURES && {
      zoomed: zoom.value !== OPENING_SPAN,
      zoom: zoom.value,
      hidden: [...hiddenRuns.value],
      player: player()?.place,
    },
  };
}

function returnTo({ scroll, anchor, open, figures }) {
  folds().forEach((fold, i) => (fold.open = open[i] ?? false));
  if (figures && HAS_FIGURES) {
    if (figures.zoomed) zoom.set(figures.zoom?.[0] < WHOLE_SPAN[1] ? figures.zoom : null);
    hiddenRuns.set(new Set(RUNS.length > 1 ? figures.hidden : []));
    if (figures.player) player()?.returnTo(figures.player);
  }
  const heading = [...document.querySelectorAll("h1, h2")].find((own) => own.textContent === anchor.title);
  scrollTo(0, heading && scroll > 0 ? scrollY + heading.getBoundingClientRect().top - anchor.top : scroll);
}

/** The stamp calls this. One that is older than the page must not reload it for ever. */
function stamped(version) {
  if (version === LIVE.version || version === history.state?.reloadedFor) return;
  history.scrollRestoration = "manual";
  history.replaceState({ reloadedFor: version, place: currentPlace() }, "");
  location.reload();
}

function poll() {
  const script = document.createElement("script");
  const again = (delay) => () => (script.remove(), setTimeout(poll, delay));
  Object.assign(script, { src: `${LIVE.stamp}?${Date.now()}`, onload: again(POLL_MS), onerror: again(IDLE_POLL_MS) });
  document.head.append(script);
}

if (history.state?.place) {
  returnTo(history.state.place);
  history.replaceState({ reloadedFor: history.state.reloadedFor }, "");
  history.scrollRestoration = "auto";
}
poll();
