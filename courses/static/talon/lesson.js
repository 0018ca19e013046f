// Takes a link to its place: on from a lesson to an exercise's page, and into a closed fold.
(() => {
  // A link that names no formula may mean boxes that differ. The student starts where they part.
  function decisionBetween(boxes) {
    if (new Set(boxes.map((box) => box.textContent.replace(/\s/g, ""))).size < 2) return null;
    let item = boxes[0].closest(".flow-item");
    while (item && !boxes.every((box) => item.contains(box))) item = item.parentElement.closest(".flow-item");
    return item;
  }

  // Of boxes that are alike, those whose arm has most of the formulas that led the student there.
  function onTheWay(boxes) {
    const marks = new URLSearchParams(location.search).get("way")?.match(/[\da-f]{8}/g) ?? [];
    const scores = boxes.map((box) => marks.filter((mark) => box.closest(".flow-arm")?.querySelector(`[data-step*="--${mark}"]`)).length);
    return boxes.filter((_, place) => scores[place] === Math.max(...scores));
  }

  function follow() {
    let target;
    try {
      target = document.getElementById(decodeURIComponent(location.hash.slice(1)));
    } catch {
      return; // The address was cut in the middle of a letter.
    }
    // The chart may show a protocol's formula as a table, or have it no longer.
    const step = location.hash.replace(/--[\da-f]{8}$/, "");
    if (!target && step !== location.hash) return location.replace(step);
    const page = target?.closest(".entry")?.querySelector("a");
    if (page) return location.replace(page.href + location.hash);
    // A step may stand in several arms of a flow chart, and only one of them can have the id.
    const boxes = [...document.querySelectorAll("[data-step]")];
    const meant = onTheWay(boxes.filter((box) => box.dataset.step.split(" ").includes(target?.id)));
    for (const box of boxes) box.classList.toggle("targeted", meant.includes(box));
    if (!target?.closest("details")) return;
    for (const fold of document.querySelectorAll("details")) {
      fold.open ||= fold.contains(target) || Boolean(fold.querySelector(".targeted"));
    }
    const place = decisionBetween(meant) ?? meant[0] ?? target;
    place.scrollIntoView();
    // The browser may still go to the id itself, once the page has loaded.
    if (document.readyState !== "complete") addEventListener("load", () => requestAnimationFrame(() => place.scrollIntoView()));
  }
  addEventListener("hashchange", follow);
  follow();
})();
