// A table: a grid of cells, which cells copied from Excel can replace.
import { button, el, help, icon } from "./dom.js";
import { checkbox, field, input, labelled, line } from "./fields.js";
import { pasteTable } from "./pasting.js";
import { folded, frame, nameField, titleField } from "./rows.js";
import { add, assign, file, remove } from "./state.js";

const widthOf = (table) => 1 + Math.max(table.columns.length, 1);

function addColumn(table) {
  const columns = [...(table.columns.length ? table.columns : [""]), ""];
  assign("новую графу", table, { columns, rows: table.rows.map((row) => [...row, ""]) });
}

function removeColumn(table, place) {
  const without = (cells, index) => cells.filter((_, each) => each !== index);
  const rows = table.rows.map((row) => without(row, place + 1));
  assign("удаление графы", table, { columns: without(table.columns, place), rows });
}

function grid(table) {
  const cell = (target, key, label, options) => input(target, key, { kind: "cell", "aria-label": label, ...options });
  const heads = table.columns.map((_, place) =>
    el(
      "th",
      {},
      cell(table.columns, place, `Заголовок графы ${place + 1}`, { field: "columns" }),
      table.columns.length > 1 && icon("✕", `Удалить графу ${place + 1}`, () => removeColumn(table, place)),
    ),
  );
  const rows = table.rows.map((row, item) => {
    const write = (place) => (text) => {
      while (row.length < place) row.push("");
      row[place] = text;
    };
    const cells = Array.from({ length: Math.max(widthOf(table), row.length) }, (_, place) =>
      el("td", {}, cell(row, place, `Строка ${item + 1}, столбец ${place + 1}`, { field: "rows", item, write: write(place) })),
    );
    return el("tr", {}, cells, el("td", {}, icon("✕", `Удалить строку ${item + 1}`, () => remove(table.rows, item))));
  });
  const corner = el("th", {}, cell(table, "corner", "Заголовок первого столбца", { placeholder: "Ключ" }));
  const head = el("tr", {}, corner, heads.length ? heads : el("th", {}, "Значение"));
  return el("div.grid", {}, el("table", {}, el("thead", {}, head), el("tbody", {}, rows)));
}

export function tableRow(table, index) {
  const paste = (event) => pasteTable(event, table);
  const target = el("textarea", { rows: 1, paste, placeholder: "Щёлкните здесь и нажмите Ctrl+V" });
  const setHidden = (hidden) => (file.hide = [...file.hide.filter((name) => name !== table.name), ...(hidden ? [table.name] : [])]);
  const main = [
    line(nameField(table, "Прочность", "medium"), titleField(table), labelled("Вставить ячейки из Excel", target)),
    table.rows.length > 0 && grid(table),
    el(
      "div.row",
      {},
      button("Добавить строку", () => add(table.rows, Array(widthOf(table)).fill(""))),
      table.rows.length > 0 && button("Добавить графу", () => addColumn(table)),
    ),
    table.rows.length === 0 && help("Если столбцов больше двух, копируйте их вместе со строкой заголовков."),
    help("В формуле: ТАБЛИЦА(имя; строка), с графами — ТАБЛИЦА(имя; строка; графа), между строками — ИНТЕРПОЛЯЦИЯ."),
  ];
  const isHidden = file.hide.includes(table.name);
  const more = folded(
    [isHidden && "скрыта"],
    field("Источник таблицы", table, "source"),
    checkbox("Не показывать в задании: студент найдёт её в справочнике", isHidden, setHidden),
  );
  return frame("tables", index, main, more);
}
