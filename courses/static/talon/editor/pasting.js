// Several lines, or the cells of a table, pasted at once. The server reads them.
import { byId } from "./dom.js";
import { tell } from "./offers.js";
import { post } from "./server.js";
import { act, assign, file, start } from "./state.js";

const read = (text, table) => post(start.addresses.paste, { text, table }).catch((error) => tell(error.message));
const isBlank = (section, row) => JSON.stringify(row) === JSON.stringify(start.blanks[section]);

function place(rows, after) {
  for (const section of ["given", "step"]) {
    const list = file[section];
    if (!rows[section].length) continue;
    const index = list.includes(after) ? list.indexOf(after) : list.length - 1;
    const replaces = index >= 0 && isBlank(section, list[index]);
    list.splice(replaces ? index : index + 1, Number(replaces), ...rows[section]);
  }
  act("вставку строк", () => {
    for (const section of ["given", "step"]) {
      const kept = file[section].filter((row) => !rows[section].includes(row));
      file[section].splice(0, Infinity, ...kept);
    }
  });
}

// What is not understood stays in the box, to be corrected.
export async function addLines(after) {
  const fold = byId("pasting");
  const box = fold.querySelector("textarea");
  const rows = await read(box.value, false);
  if (rows && rows.given.length + rows.step.length) place(rows, after);
  if (rows) box.value = rows.unread.join("\n");
  fold.open = Boolean(box.value);
  fold.querySelector(".error-text").textContent = rows?.unread.length ? "Эти строки не разобраны: нужна запись «имя = …»." : "";
}

export function pasteLines(event, step) {
  const text = event.clipboardData.getData("text/plain").trim();
  if (!/\n.*=/s.test(text)) return;
  event.preventDefault();
  const box = byId("pasting").querySelector("textarea");
  box.value = [box.value, text].filter(Boolean).join("\n");
  addLines(step);
}

export async function pasteTable(event, table) {
  event.preventDefault();
  const cells = await read(event.clipboardData.getData("text/plain"), true);
  if (cells) assign("вставку таблицы", table, cells);
}
