// What the rows of given values, tables and steps have in common.
import { el, icon } from "./dom.js";
import { choice, field } from "./fields.js";
import { offerToFollow } from "./renaming.js";
import { assign, file, move, remove, viewOf } from "./state.js";

const NOUNS = { given: "Величина", tables: "Таблица", step: "Шаг" };

export function frame(section, index, main, more) {
  const list = file[section];
  const view = viewOf(list[index]);
  const toggle = ({ target }) => (view.open = target.open);
  return el(
    "div.entry",
    { role: "group", "aria-label": `${NOUNS[section]} ${index + 1}`, "data-section": section, "data-row": index },
    el("span.ordinal", { "aria-hidden": "true" }, String(index + 1)),
    el("div.entry-body", {}, main, el("div.shown"), el("div.faults"), more(toggle, view.open)),
    el(
      "div.tools",
      {},
      icon("↑", "Выше", () => move(list, index, -1), index === 0),
      icon("↓", "Ниже", () => move(list, index, 1), index === list.length - 1),
      icon("✕", "Удалить", () => remove(list, index)),
    ),
  );
}

// `notes` name what is set inside, so that nothing folded goes unnoticed.
export const folded = (notes, ...children) => (toggle, open) => {
  const told = notes.filter(Boolean).join(", ");
  return el("details.more", { toggle, open }, el("summary", {}, told ? `Ещё: ${told}` : "Ещё"), ...children);
};

export function nameField(row, placeholder, size = "short") {
  const view = viewOf(row);
  view.name ??= row.name;
  const blur = () => {
    if (!row.name) return;
    offerToFollow(view.name, row.name);
    view.name = row.name;
  };
  return field("Имя", row, "name", { kind: "name", code: true, size, placeholder, blur });
}

export const titleField = (row) => field("Название", row, "title");
export const unitField = (row) => field("Единица", row, "unit", { size: "tiny" });
export const symbolField = (row) => field("Обозначение, если не как имя", row, "symbol", { kind: "name", code: true, size: "medium" });

export const isSet = (value) => (Array.isArray(value) ? value.length > 0 : value !== null && value !== "");

// `ways` are the alternative ways to give a row its value: each has a title, its keys and its fields.
export function waysOf(row, empty, ways, label) {
  const used = Object.keys(ways).filter((way) => ways[way].keys.some((key) => isSet(row[key])));
  const view = viewOf(row);
  const current = (view.way = used[0] ?? view.way ?? Object.keys(ways)[0]);
  const switchTo = (way) => {
    view.way = way;
    const dropped = Object.values(ways).flatMap(({ keys, also = [] }) => [...keys, ...also]);
    const cleared = dropped.filter((key) => !ways[way].also?.includes(key));
    assign("смену способа", row, Object.fromEntries(cleared.map((key) => [key, structuredClone(empty[key])])));
  };
  const titles = Object.fromEntries(Object.entries(ways).map(([way, { title }]) => [way, title]));
  const fields = [...new Set([current, ...used])].map((way) => ways[way].fields(row));
  return { current, chooser: choice(label, titles, current, switchTo), fields };
}
