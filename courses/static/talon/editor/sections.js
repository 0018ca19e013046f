// The parts of the draft that are not lists of named rows.
import { button, el, help, icon } from "./dom.js";
import { checkbox, choice, field, line } from "./fields.js";
import { tell } from "./offers.js";
import { add, assign, file, remove, start } from "./state.js";

const MAX_PICTURE_BYTES = 1024 * 1024;
const whole = (section, ...children) => el("div", { "data-section": section }, ...children, el("div.faults"));

export const heading = () =>
  whole(
    "file",
    field("Название задачи", file, "title", { maxlength: 200 }),
    field("Условие: что дано и что найти", file, "statement", { rows: 3 }),
    help("Текст между знаками доллара станет формулой: $\\sigma_s$."),
  );

function conditionRows(key, label) {
  return file[key].map((_, index) =>
    el(
      "div.condition",
      key === "require" ? { "data-section": key, "data-row": index } : {},
      line(
        field(`${label} ${index + 1}`, file[key], index, { code: true, field: key, item: index, placeholder: "α_m <= 0,39" }),
        icon("✕", "Удалить условие", () => remove(file[key], index)),
      ),
      el("div.shown"),
      el("div.faults"),
    ),
  );
}

export const conditions = () => [
  help("Данные, при которых условие нарушено, не попадут в варианты. В условии можно использовать и шаги расчёта."),
  ...conditionRows("require", "Условие"),
  button("Добавить условие", () => add(file.require, "")),
  help("Условия правдоподобия мягче: разобранный пример и ваша собственная таблица вариантов могут их нарушать."),
  ...conditionRows("realistic", "Условие правдоподобия"),
  button("Добавить условие правдоподобия", () => add(file.realistic, "")),
];

function base64Of(chosen) {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(reader.result.split(",")[1] ?? "");
    reader.onerror = reject;
    reader.readAsDataURL(chosen);
  });
}

async function takePicture({ target }) {
  const [chosen] = target.files;
  if (!chosen) return;
  if (chosen.size > MAX_PICTURE_BYTES) return tell("Рисунок больше 1 МБ. Уменьшите его и выберите снова.");
  const content = /\.svg$/i.test(chosen.name) ? { svg: await chosen.text() } : { data: await base64Of(chosen) };
  assign("замену рисунка", file, { picture: { title: file.picture?.title ?? "", svg: "", data: "", ...content } });
}

export function picture() {
  const chooser = el("input", { type: "file", accept: ".png,.jpg,.jpeg,.svg", change: takePicture });
  return whole(
    "picture",
    el("label.cell", {}, el("span", {}, "Файл PNG, JPEG или SVG, до 1 МБ"), chooser),
    file.picture && [
      el("img.draft-picture", { alt: "Рисунок к задаче", hidden: true }),
      field("Подпись", file.picture, "title"),
      button("Убрать рисунок", () => assign("удаление рисунка", file, { picture: null })),
    ],
  );
}

export function extras() {
  const titles = Object.entries(start.editions).map(([key, { title }]) => [key, title]);
  const setEdition = (edition) => assign("выбор норм", file, { edition });
  const shown = (name) =>
    checkbox(`Показывать в задании таблицу «${name}»`, !file.hide.includes(name), (checked) => {
      file.hide = [...file.hide.filter((each) => each !== name), ...(checked ? [] : [name])];
    });
  return [
    field("Примечания к заданию, по одному в строке", file, "notes", { kind: "lines", rows: 3 }),
    field("Источник: пособие или нормы", file, "source"),
    choice("Готовые таблицы бетона и арматуры", { "": "не нужны", ...Object.fromEntries(titles) }, file.edition, setEdition, "wide"),
    ...(start.editions[file.edition]?.tables ?? []).map(shown),
    help('Из готовой таблицы значение берут так: ТАБЛИЦА(Бетон; класс; "R_b").'),
  ];
}
