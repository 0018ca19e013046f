// Moving and pasting in the table of points as in a spreadsheet. The form also works without it.
const form = document.getElementById("points");
const rows = [...(form?.querySelectorAll("tbody tr") ?? [])].map((row) => [...row.querySelectorAll("[inputmode]")]);
const cells = rows.flat();
const isChanged = (cell) => cell.value.trim() !== form.elements[`was-${cell.name}`].value;
let isSending = false;

function showChanges(remark = "") {
  for (const cell of cells) cell.classList.toggle("changed", isChanged(cell));
  const count = cells.filter(isChanged).length;
  form.querySelector('[role="status"]').textContent = remark || (count ? `Не сохранено клеток: ${count}` : "");
}

function move(event, row, column) {
  const step = { ArrowDown: 1, ArrowUp: -1, Enter: event.shiftKey ? -1 : 1 }[event.key];
  if (!step) return;
  event.preventDefault();
  const next = rows[row + step]?.[column];
  if (next) next.focus();
  else if (event.key === "Enter" && step > 0) form.querySelector("button").focus();
}

function paste(event, row, column) {
  const lines = event.clipboardData.getData("text").replace(/\r?\n$/, "").split(/\r?\n/).map((line) => line.split("\t"));
  if (lines.flat().length < 2) return;
  event.preventDefault();
  // A block that does not fit has most likely slipped by a row, and would grade the wrong people.
  if (lines.some((line, down) => !rows[row + down]?.[column + line.length - 1])) {
    return showChanges("Ничего не вставлено: скопировано больше, чем помещается в таблицу с этой клетки.");
  }
  lines.forEach((line, down) => line.forEach((text, across) => { rows[row + down][column + across].value = text.trim(); }));
  showChanges();
}

rows.forEach((line, row) => line.forEach((cell, column) => {
  cell.addEventListener("keydown", (event) => move(event, row, column));
  cell.addEventListener("paste", (event) => paste(event, row, column));
  cell.addEventListener("focus", () => cell.select());
  cell.addEventListener("input", () => showChanges());
}));

if (cells.length) {
  form.addEventListener("submit", () => { isSending = true; });
  addEventListener("pageshow", () => { isSending = false; showChanges(); });
  addEventListener("beforeunload", (event) => { if (!isSending && cells.some(isChanged)) event.preventDefault(); });
  form.querySelector("[aria-invalid]")?.focus();
}
