// Buttons that ask first, tick all boxes or show they are busy. Every form also works without them.
document.addEventListener("click", (event) => {
  const control = event.target.closest("[data-toggle], [data-confirm]");
  if (!control) return;
  const { toggle, confirm } = control.dataset;
  if (confirm && !window.confirm(confirm)) event.preventDefault();
  if (toggle) {
    const boxes = [...document.querySelectorAll(`${toggle} input[type=checkbox]:enabled`)];
    const tick = boxes.some((box) => !box.checked);
    for (const box of boxes) box.checked = tick;
  }
});

document.addEventListener("submit", ({ submitter }) => {
  if (!submitter?.dataset.busy) return;
  const label = submitter.textContent;
  // Later, because a disabled button's value would not be sent.
  setTimeout(() => Object.assign(submitter, { disabled: true, textContent: submitter.dataset.busy }));
  addEventListener("pageshow", () => Object.assign(submitter, { disabled: false, textContent: label }));
});

document.querySelector("[data-proceed]")?.click();
document.querySelector(".tabs [aria-current]")?.scrollIntoView({ block: "nearest", inline: "center" });
