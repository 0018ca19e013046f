// The server's preview, laid over the rows: mathematics, sample values and faults.
import { byId, el, reveal } from "./dom.js";
import { file, start } from "./state.js";

const editor = byId("editor");
const counter = byId("fault-count");
const rowNode = (section, row) =>
  editor.querySelector(`[data-section="${section}"]${row === null ? ":not([data-row])" : `[data-row="${row}"]`}`);
const isUntouched = ({ section, row }) =>
  row !== null && [JSON.stringify(start.blanks[section]), '""'].includes(JSON.stringify(file[section][row]));
const capital = (text) => text[0].toUpperCase() + text.slice(1);

function showRow(node, shown, unit) {
  const math = el("span.math");
  math.innerHTML = shown.math; // MathML, which the server has cleaned.
  const value = shown.value && el("b.value", {}, shown.value === "—" ? "в этом варианте не нужен" : `${shown.value} ${unit ?? ""}`);
  const waits = shown.waits && el("span.small.muted", {}, `значение появится, когда вы исправите «${shown.waits}»`);
  node.querySelector(".shown").replaceChildren(...[math, value, shown.kind && el("span.badge", {}, shown.kind), waits].filter(Boolean));
}

function inputOf(fault, node) {
  if (fault.section === "require") return node?.querySelector("input");
  const field = `[data-field="${CSS.escape(fault.field)}"]`;
  const scope = fault.section === "file" ? editor : node;
  const found = (selector) => [...(scope?.querySelectorAll(selector) ?? [])].find((each) => scope === node || !each.closest(".entry"));
  return found(`${field}[data-item="${fault.item}"]`) ?? found(field);
}

function excerpt(text, position) {
  const length = text.slice(position).match(/^[\p{L}\d_′]+/u)?.[0].length ?? 1;
  const marked = el("mark", {}, text.slice(position, position + length) || " ");
  const before = text.slice(0, position).replace(/^.+(.{40})$/s, "…$1");
  const after = text.slice(position + length).replace(/^(.{40}).+$/s, "$1…");
  return el("code", {}, before, marked, after);
}

function showFault(fault) {
  const node = rowNode(fault.section, fault.row);
  const input = inputOf(fault, node);
  const home = input?.closest(".condition") ?? (fault.section === "file" && !node.contains(input) ? null : node);
  const point = () => {
    if (!input) return;
    reveal(input);
    if (fault.position !== null) input.setSelectionRange(fault.position, fault.position + 1);
  };
  const label = input?.closest("label")?.firstChild.textContent;
  const where = label ?? (fault.field && fault.place);
  const text = where ? `${where}: ${fault.message}` : capital(fault.message);
  input?.setAttribute("aria-invalid", "true");
  const message = el("button.fault", { click: point }, input && fault.position !== null && excerpt(input.value, fault.position), text);
  (home?.querySelector(".faults") ?? byId("file-faults")).append(message);
}

export function showPreview({ rows, faults }) {
  for (const box of editor.querySelectorAll(".faults")) box.replaceChildren();
  for (const input of editor.querySelectorAll("[aria-invalid]")) input.removeAttribute("aria-invalid");
  for (const [section, shown] of Object.entries(rows)) {
    shown.forEach((each, row) => showRow(rowNode(section, row), each, file[section][row].unit));
  }
  // A row that was only just added, or a page not yet begun, is no mistake.
  const isBegun = file.step.some((row) => row.name || row.formula);
  const told = faults.filter((fault) => !isUntouched(fault) && (isBegun || fault.section !== "file"));
  told.forEach(showFault);
  Object.assign(counter, { hidden: !told.length, textContent: `Исправить: ${told.length}` });
}

export function showPicture(revision) {
  const image = editor.querySelector(".draft-picture");
  if (!image || image.src) return;
  image.addEventListener("load", () => (image.hidden = false));
  image.src = `${start.addresses.picture}?${revision}`;
}

counter.addEventListener("click", () => {
  const first = editor.querySelector(".fault");
  reveal(first);
  first.click();
});
