// The editor of an own exercise: draws the draft, and joins the parts.
import { byId, reveal } from "./dom.js";
import { givenRow } from "./givens.js";
import { tell } from "./offers.js";
import "./palette.js";
import { addLines } from "./pasting.js";
import { showPicture, showPreview } from "./preview.js";
import { nextSample, recover, save } from "./saving.js";
import { conditions, extras, heading, picture } from "./sections.js";
import { add, blank, emit, file, lastAct, on, start, undo, viewOf } from "./state.js";
import { stepRow } from "./steps.js";
import { tableRow } from "./tables.js";

const ROWS = { given: givenRow, tables: tableRow, step: stepRow };
const CONTROLS = "input, select, textarea, button:not(.fault), summary";
const editor = byId("editor");
const drawn = new WeakMap();

// Returns what puts the focus back on the same control, wherever its row has gone.
function rememberFocus() {
  const active = document.activeElement;
  const scope = active.closest(".entry, details.card");
  if (!scope) return () => {};
  const place = [...scope.querySelectorAll(CONTROLS)].indexOf(active);
  return () => {
    const now = drawn.has(scope) ? viewOf(drawn.get(scope)).node : scope;
    now.querySelectorAll(CONTROLS)[place]?.focus();
  };
}

function drawRow(section, row, index) {
  const view = viewOf(row);
  const node = ROWS[section](row, index);
  // The old preview stands until the new one comes, so the page does not jump.
  if (view.node) node.querySelector(".shown").replaceWith(view.node.querySelector(".shown"));
  drawn.set(node, row);
  return (view.node = node);
}

function draw() {
  const refocus = rememberFocus();
  byId("heading").replaceChildren(heading());
  for (const section of Object.keys(ROWS)) {
    byId(section).replaceChildren(...file[section].map((row, index) => drawRow(section, row, index)));
  }
  for (const [id, part] of Object.entries({ conditions, picture, extras })) {
    byId(id).lastElementChild.replaceChildren(...[part()].flat());
  }
  Object.assign(byId("undo"), { hidden: !lastAct(), textContent: `Отменить ${lastAct()}` });
  refocus();
}

on("reshape", draw);
on("edit", () => (byId("own-title").textContent = file.title || "Задача без названия"));
on("add", ({ section, index }) => {
  const row = blank(section);
  add(file[section], row, index);
  reveal(viewOf(row).node.querySelector("input"));
});
editor.addEventListener("click", ({ target }) => {
  if (target.dataset.add) emit("add", { section: target.dataset.add });
  if (target.dataset.do === "sample") nextSample();
  if (target.dataset.do === "paste") addLines();
  if (target.id === "undo") undo();
});

const isRecovered = !editor.inert && recover();
draw();
byId("conditions").open = file.require.length + file.realistic.length > 0;
byId("picture").open = Boolean(file.picture);
if (isRecovered) {
  tell("Восстановлена правка, которая не успела дойти до сервера.");
  save();
} else {
  showPreview(start.preview);
  showPicture(start.revision);
}
