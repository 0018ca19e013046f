// Inputs bound to the draft. `data-field` and `data-item` say where a fault points.
import { el } from "./dom.js";
import { emit } from "./state.js";

export const cellText = (cell) => (typeof cell === "number" ? String(cell).replace(".", ",") : (cell ?? ""));
const parts = (text, separator) => text.split(separator).map((part) => part.trim()).filter(Boolean);

// How a value is shown, and how typed text is read back.
const KINDS = {
  text: [cellText, (text) => text],
  name: [cellText, (text) => text.trim()],
  cell: [cellText, (text) => text.trim()],
  optional: [cellText, (text) => text.trim() || null],
  number: [(value) => value ?? "", (text) => (text === "" ? null : Number(text))],
  list: [(cells) => cells.map(cellText).join("; "), (text) => parts(text, ";")],
  lines: [(lines) => lines.join("\n"), (text) => parts(text, "\n")],
};

export function input(target, key, { kind = "text", rows, code, field = key, item, write, ...attributes } = {}) {
  const [show, read] = KINDS[kind];
  const node = el(rows ? "textarea" : "input", {
    rows,
    class: code && "code",
    spellcheck: code && "false",
    autocapitalize: code && "off",
    autocomplete: "off",
    "data-field": field,
    "data-item": item,
    ...(kind === "number" && { type: "number", step: "any" }),
    ...attributes,
    input() {
      if (write) write(read(node.value));
      else target[key] = read(node.value);
      emit("edit");
    },
  });
  node.value = show(target[key]);
  return node;
}

export const labelled = (label, control, size = "wide") => el(`label.cell.${size}`, {}, el("span", {}, label), control);
export const field = (label, target, key, { size, ...options } = {}) => labelled(label, input(target, key, options), size);
export const line = (...children) => el("div.cells", {}, ...children);

export function checkbox(label, checked, set) {
  const change = ({ target }) => {
    set(target.checked);
    emit("edit");
  };
  return el("label.check", {}, el("input", { type: "checkbox", checked, change }), label);
}

export const tick = (label, target, key) => checkbox(label, target[key], (checked) => (target[key] = checked));

export function choice(label, options, current, set, size = "medium") {
  const items = Object.entries(options).map(([value, text]) => el("option", { value, selected: value === current }, text));
  return labelled(label, el("select", { change: ({ target }) => set(target.value) }, items), size);
}

export function rangeFields(row) {
  const write = (item) => (text) => {
    const range = [0, 1, 2].map((place) => (place === item ? text : (row.range[place] ?? "")));
    row.range = range.every((bound) => bound === "") ? [] : range;
  };
  return ["От", "До", "Шаг"].map((label, item) =>
    field(label, row.range, item, { kind: "cell", code: true, size: "tiny", field: "range", item, write: write(item) }),
  );
}
