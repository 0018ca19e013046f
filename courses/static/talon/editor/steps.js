// The row of a step: a formula or a student's choice, with its rules and typical slips.
import { button, el, icon } from "./dom.js";
import { choice, field, line, rangeFields, tick } from "./fields.js";
import { pasteLines } from "./pasting.js";
import { folded, frame, isSet, nameField, symbolField, titleField, unitField, waysOf } from "./rows.js";
import { add, blank, emit, file, remove } from "./state.js";

const list = (label, row, key, placeholder) => field(label, row, key, { kind: "list", code: true, placeholder });

function formulaField(row) {
  const keydown = ({ key }) => key === "Enter" && emit("add", { section: "step", index: file.step.indexOf(row) + 1 });
  const paste = (event) => pasteLines(event, row);
  return field("Формула", row, "formula", { code: true, keydown, paste });
}

const WAYS = {
  formula: { title: "по формуле", keys: ["formula"], fields: formulaField },
  range: { title: "выбор студента: от и до", keys: ["range"], also: ["rules"], fields: rangeFields },
  values: {
    title: "выбор студента: из списка",
    keys: ["values"],
    also: ["rules"],
    fields: (row) => list("Значения через «;»", row, "values", "100; 125; 150"),
  },
  bars: {
    title: "выбор студента: стержни",
    keys: ["counts", "diameters"],
    also: ["rules"],
    fields: (row) => [list("Число стержней", row, "counts", "2; 3; 4"), list("Диаметры, мм", row, "diameters", "12; 14; 16")],
  },
};
const EXACTNESS = { null: "решает программа", true: "точное", false: "с погрешностью" };

function items(row, key, adding, fieldsOf) {
  const rows = row[key].map((each, item) =>
    line(fieldsOf(each, { code: true, field: key, item }), icon("✕", "Удалить строку", () => remove(row[key], item))),
  );
  return el("div.items", {}, rows, button(adding, () => add(row[key], blank(key))));
}

const rules = (row) =>
  items(row, "rules", "Добавить правило выбора", (rule, formula) => [
    field("Правило", rule, "formula", { ...formula, placeholder: "h >= h_тр" }),
    field("Оно же словами", rule, "text", { placeholder: "Высота должна быть не меньше требуемой." }),
  ]);

const slips = (row) =>
  items(row, "slips", "Добавить типичную ошибку", (slip, formula) => [
    field("Формула с типичной ошибкой", slip, "formula", formula),
    field("Название ошибки", slip, "title", { placeholder: slip.known && "готовое, из справочника программы" }),
    field("Подсказка студенту", slip, "hint"),
  ]);

export function stepRow(row, index) {
  const { current, chooser, fields } = waysOf(row, blank("step"), WAYS, "Как получают значение");
  const isChoice = current !== "formula";
  const onTalon = isChoice || row.result ? el("span.check.muted", {}, "✓ в талоне") : tick("в талон", row, "talon");
  const main = [
    line(nameField(row, "h0"), titleField(row), unitField(row), line(fields, onTalon)),
    (isChoice || isSet(row.rules)) && rules(row),
  ];
  const setExact = (value) => {
    row.exact = JSON.parse(value);
    emit("edit");
  };
  const result = tick("Итог расчёта: всегда в талоне, и грубое округление в нём не принимается", row, "result");
  result.addEventListener("change", () => emit("reshape"));
  const more = folded(
    [
      row.result && "итог",
      isSet(row.slips) && `типичных ошибок ${row.slips.length}`,
      row.when && "условие",
      row.dash && "прочерк",
      isSet(row.within) && "по графику",
      row.cell && `ячейка ${row.cell}`,
    ],
    slips(row),
    line(chooser, symbolField(row), field("Источник формулы", row, "source")),
    line(
      field("Шаг нужен, только если", row, "when", { code: true }),
      field("Прочерк тоже верен, если", row, "dash", { code: true }),
    ),
    line(
      choice("Как сверять значение", EXACTNESS, String(row.exact), setExact),
      field("Снято с графика с точностью ±", row, "within", { kind: "number", size: "medium" }),
    ),
    result,
  );
  return frame("step", index, main, more);
}
