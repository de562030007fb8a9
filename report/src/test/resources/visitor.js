// Uses a page as a reader would, and replaces it with what was seen.
(async () => {
  const all = (selector, root = document) => [...root.querySelectorAll(selector)];
  const wait = (ms) => new Promise((resolve) => setTimeout(resolve, ms));
  const summary = (values) => {
    const finite = values.filter(Number.isFinite);
    return { count: finite.length, low: Math.min(...finite), high: Math.max(...finite), last: finite.at(-1) };
  };
  const mouse = (element, type, share, Event = MouseEvent) => {
    const box = element.getBoundingClientRect();
    const at = { clientX: box.left + share * box.width, clientY: box.top + box.height / 2 };
    element.dispatchEvent(new Event(type, { ...at, movementX: 1, bubbles: true }));
  };

  function contents({ view }) {
    if (view.plot) {
      const lines = view.lines.map((line, i) => [line.label, summary(view.plot.data[i + 1])]);
      const bands = view.series
        .filter((band) => band.low)
        .map((band) => [band.label, summary([...band.low, ...band.y])]);
      const spans = (view.panel.shades ?? []).flatMap((shade) => shade.spans);
      return {
        ...Object.fromEntries([...lines, ...bands]),
        top: view.plot.scales.y.max,
        bounds: view.panel.bounds,
        shadedTime: spans.reduce((sum, [start, end]) => sum + end - start, 0),
      };
    }
    return Object.fromEntries((view.series ?? []).map((own) => [own.label, { x: summary(own.x), y: summary(own.y) }]));
  }

  function isBlank(panel) {
    const canvas = panel.querySelector("canvas");
    if (!canvas) return panel.querySelector(".canvas svg :is(path, circle)") === null;
    const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
    return !data.some((red, i) => i % 4 === 0 && data[i + 3] > 200 && Math.abs(red - data[i + 2]) > 30);
  }

  function isBroken(panel) {
    const file = exported(panel, panel.view);
    return (
      /NaN|Infinity/.test(file) || new DOMParser().parseFromString(file, "image/svg+xml").querySelector("parsererror")
    );
  }

  async function zoomAndPoint([first, ...others]) {
    const over = first.querySelector(".u-over");
    const span = () => others.at(-1).view.plot.scales.x;
    mouse(over, "dblclick", 0.5);
    await wait(20);
    const whole = [span().min, span().max];
    for (const [type, share] of [
      ["mouseenter", 0.25],
      ["mousemove", 0.25],
      ["mousedown", 0.25],
      ["mousemove", 0.5],
      ["mouseup", 0.5],
    ]) {
      mouse(over, type, share);
    }
    await wait(20);
    mouse(over, "mousemove", 0.4);
    await wait(20);
    return { whole, zoomed: [span().min, span().max], readout: others.at(-1).querySelector(".readout").textContent };
  }

  async function animate(panel) {
    const drawn = () => panel.querySelector(".mechanism").innerHTML;
    const changes = async (action) => {
      const before = drawn();
      await action();
      return drawn() !== before;
    };
    const scrub = panel.querySelector(".scrub");
    const scrubTo = (share) => {
      scrub.value = (1 - share) * scrub.min + share * scrub.max;
      scrub.dispatchEvent(new Event("input"));
    };
    const { track, painter } = panel.view;
    scrubTo(0);
    return {
      scrubs: await changes(() => scrubTo(0.4)),
      plays: await changes(
        async () => (panel.querySelector(".play").click(), await wait(300), panel.querySelector(".play").click()),
      ),
      turns: await changes(() =>
        ["pointerdown", "pointermove", "pointerup"].forEach((type, i) =>
          mouse(panel.querySelector(".canvas"), type, 0.3 * (i + 1), PointerEvent),
        ),
      ),
      kinds: [...new Set(painter.shapes?.map((shape) => shape.kind))],
      gauges: painter.gauges?.map((gauge) => gauge.angle),
      traceEnd: track.trace?.at(-1),
      referenceEnd: painter.reference?.trace.at(-1),
      axes: all(".x-label, .y-label", panel).map((label) => label.textContent),
    };
  }

  all("details").forEach((folded) => (folded.open = true));
  await wait(50);
  const panels = all(".panel");
  const timed = all(".panel.time").filter((panel) => !panel.view.panel.alone);
  const title = (figure) => figure.querySelector("figcaption b").textContent.replace(/^Figure \d+\. |\.$/g, "");
  const facts = {
    text: document.querySelector("main").textContent.replaceAll("\u00a0", " "),
    requests: performance.getEntriesByType("resource").length,
    foreignElements: all("main :is(img, script, a)").length,
    scrollsSideways: document.documentElement.scrollWidth > innerWidth,
    blankPanels: panels.filter(isBlank).length,
    brokenPictures: panels.filter(isBroken).length,
    flatFormulas: all("math").filter((formula) => formula.textContent && formula.getBoundingClientRect().width === 0)
      .length,
    figures: Object.fromEntries(all("figure").map((figure) => [title(figure), all(".panel", figure).map(contents)])),
    time: timed.length > 1 ? await zoomAndPoint(timed) : null,
    animation: all(".panel.animation").length > 0 ? await animate(all(".panel.animation")[0]) : null,
  };
  document.documentElement.textContent = ["", encodeURIComponent(JSON.stringify(facts)), ""].join("FACTS");
})();
