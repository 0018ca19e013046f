// Letters, names and functions, put in at the caret of the field last typed in.
import { byId, el } from "./dom.js";
import { tell } from "./offers.js";
import { file, start } from "./state.js";

const SIGNS = "αβγδεζηθκλμνξπρστφχψωΔΣΦΩ′²³√·≤≥≠";
const dock = document.querySelector(".dock");
const keys = (texts) => texts.map((text) => el("button", { "data-insert": text }, text));
let target;

function listNames() {
  const own = [...file.given, ...file.step, ...file.tables].map((row) => row.name);
  const names = [...new Set([...own, ...(start.editions[file.edition]?.tables ?? [])])].filter(Boolean);
  byId("names").replaceChildren(...(names.length ? keys(names) : ["Здесь появятся имена ваших величин."]));
}

function insert(text) {
  if (!target?.isConnected) return tell("Сначала щёлкните в поле, куда нужно вставить.");
  const { selectionStart: from, selectionEnd: to, value } = target;
  const isCall = text.endsWith("()");
  const put = isCall ? `${text.slice(0, -1)}${value.slice(from, to)})` : text;
  target.focus();
  target.setRangeText(put, from, to, "end");
  if (isCall) target.setSelectionRange(from + put.length - 1, from + put.length - 1);
  target.dispatchEvent(new Event("input", { bubbles: true }));
}

function toggle(opener) {
  for (const each of dock.querySelectorAll("[aria-controls]")) {
    const panel = byId(each.getAttribute("aria-controls"));
    panel.hidden = each !== opener || !panel.hidden;
    each.setAttribute("aria-expanded", !panel.hidden);
  }
  listNames();
}

byId("signs").append(...keys([...SIGNS]));
byId("editor").addEventListener("focusin", (event) => {
  if (!event.target.matches("textarea, input:not([type])")) return;
  target = event.target;
  listNames();
});
// The caret stays where it was.
dock.addEventListener("mousedown", (event) => event.target.closest("[data-insert], [aria-controls]") && event.preventDefault());
dock.addEventListener("click", (event) => {
  const pressed = event.target.closest("button");
  if (pressed?.dataset.insert) insert(pressed.dataset.insert);
  else if (pressed?.hasAttribute("aria-controls")) toggle(pressed);
});
addEventListener("keydown", ({ key }) => key === "Escape" && toggle(null));
