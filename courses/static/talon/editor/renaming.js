// Following a renamed value or table through every formula.
import { tell } from "./offers.js";
import { act, file } from "./state.js";

// Texts and numbers are matched only to be stepped over; a word before "(" is a function.
const TOKEN = /"[^"]*"|«[^»]*»|[“„][^“”]*[”“]|\d+(?:[.,]\d+)?(?:[eEеЕ][-+−]?\d+)?|([\p{L}_][\p{L}0-9₀-₉_′'’]*)(\s*\()?/gu;
const canonical = (name) => name.replace(/['’]/g, "′").replace(/[₀-₉]/g, (digit) => digit.charCodeAt(0) - 0x2080);

function* places() {
  for (const list of [file.require, file.realistic, file.hide]) for (const index of list.keys()) yield [list, index];
  for (const row of [...file.given, ...file.step]) {
    for (const key of ["formula", "when", "dash"]) yield [row, key];
    for (const index of row.range.keys()) yield [row.range, index];
    for (const item of [...(row.slips ?? []), ...(row.rules ?? [])]) yield [item, "formula"];
  }
}

function changes(old, name) {
  const rename = (token, word, bracket) => (word && !bracket && canonical(word) === canonical(old) ? name : token);
  const found = [...places()]
    .filter(([target, key]) => typeof target[key] === "string")
    .map(([target, key]) => [target, key, target[key], target[key].replace(TOKEN, rename)]);
  const { picture } = file;
  if (picture) found.push([picture, "svg", picture.svg, picture.svg.replaceAll(`{${old}}`, () => `{${name}}`)]);
  return found.filter(([, , before, after]) => before !== after);
}

export function offerToFollow(old, name) {
  const isStillUsed = [...file.given, ...file.tables, ...file.step].some((row) => row.name === old);
  const count = old && !isStillUsed && changes(old, name).length;
  if (!count) return;
  tell(`Имя «${old}» осталось в формулах: ${count}.`, `Заменить на «${name}»`, () => {
    const made = changes(old, name);
    for (const [target, key, , after] of made) target[key] = after;
    act("замену имени в формулах", () => {
      for (const [target, key, before, after] of made) if (target[key] === after) target[key] = before;
    });
  });
}
