// Finds a place on a live page and, once the page has reloaded itself, replaces it with where the reader then is.
(() => {
  const animation = document.querySelector(".panel.animation");
  const scrub = animation.querySelector(".scrub");
  if (performance.getEntriesByType("navigation")[0].type !== "reload") {
    zoom.set([0.25, 0.5]);
    document.querySelector(".toolbar input").click();
    scrub.value = 0.4;
    scrub.dispatchEvent(new Event("input"));
    scrollTo(0, 700);
    return;
  }
  // The stamp stays newer than the page, and is loaded several times more meanwhile.
  setTimeout(() => {
    const { scales, series } = document.querySelector(".panel.time").view.plot;
    const facts = {
      scroll: Math.round(scrollY),
      zoom: [scales.x.min, scales.x.max],
      boxes: [...document.querySelectorAll(".toolbar input")].map((box) => box.checked),
      firstRunShown: series[1].show,
      clock: animation.querySelector("output").textContent,
    };
    document.body.textContent = ["", encodeURIComponent(JSON.stringify(facts)), ""].join("FACTS");
  }, 1000);
})();
