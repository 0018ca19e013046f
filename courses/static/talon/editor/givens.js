// The row of a given value.
import { field, line, rangeFields, tick } from "./fields.js";
import { folded, frame, isSet, nameField, symbolField, titleField, unitField, waysOf } from "./rows.js";
import { blank } from "./state.js";

const WAYS = {
  range: { title: "от и до", keys: ["range"], fields: rangeFields },
  values: {
    title: "из списка",
    keys: ["values"],
    also: ["labels"],
    fields: (row) => field("Значения через «;»", row, "values", { kind: "list", code: true, placeholder: "B15; B20; B25" }),
  },
  value: {
    title: "одна у всех",
    keys: ["value"],
    fields: (row) => field("Значение", row, "value", { kind: "optional", code: true }),
  },
  formula: {
    title: "по формуле",
    keys: ["formula"],
    fields: (row) => field("Формула", row, "formula", { code: true }),
  },
};

export function givenRow(row, index) {
  const { current, chooser, fields } = waysOf(row, blank("given"), WAYS, "Какой бывает");
  const main = line(nameField(row, "h"), titleField(row), unitField(row), line(chooser, fields));
  const more = folded(
    [row.talon && "в талоне", isSet(row.labels) && "подписи", row.cell && `ячейка ${row.cell}`],
    line(symbolField(row), field("Значение в разобранном примере", row, "example", { kind: "optional", size: "medium" })),
    (current === "values" || isSet(row.labels)) &&
      field("Слова вместо значений в задании, по строке на значение", row, "labels", { kind: "lines", rows: 3 }),
    tick("Студент вносит её в талон: например, коэффициент, заданный словами", row, "talon"),
  );
  return frame("given", index, main, more);
}
