// Takes a link to its place: on from a lesson to an exercise's page, and into a closed fold.
(() => {
  function follow() {
    let target;
    try {
      target = document.getElementById(decodeURIComponent(location.hash.slice(1)));
    } catch {
      return; // The address was cut in the middle of a letter.
    }
    const page = target?.closest(".entry")?.querySelector("a");
    if (page) return location.replace(page.href + location.hash);
    // A step may stand in several arms of a flow chart, and only one of them can have the id.
    for (const step of document.querySelectorAll("[data-step]")) {
      step.classList.toggle("targeted", step.dataset.step.split(" ").includes(target?.id));
    }
    if (!target?.closest("details")) return;
    for (const fold of document.querySelectorAll("details")) {
      fold.open ||= fold.contains(target) || Boolean(fold.querySelector(".targeted"));
    }
    target.scrollIntoView();
  }
  addEventListener("hashchange", follow);
  follow();
})();
