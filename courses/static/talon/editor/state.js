// The draft, as the server's `ExerciseFile`. Fields are changed in place, and only when edited,
// so whatever the page does not show passes through untouched.
import { byId } from "./dom.js";

export const start = JSON.parse(byId("start").textContent);
export const file = start.file;
export const blank = (kind) => structuredClone(start.blanks[kind]);

const events = new EventTarget();
export const on = (name, handle) => events.addEventListener(name, ({ detail }) => handle(detail));
export const emit = (name, detail) => events.dispatchEvent(new CustomEvent(name, { detail }));

// Each entry reverses one act alone, so what was typed since stays.
const undoable = [];
export const lastAct = () => undoable.at(-1)?.title;

export function reshaped() {
  emit("reshape");
  emit("edit");
}

export function act(title, reverse) {
  undoable.push({ title, reverse });
  reshaped();
}

export function undo() {
  undoable.pop()?.reverse();
  reshaped();
}

export function assign(title, target, changes) {
  const before = Object.fromEntries(Object.keys(changes).map((key) => [key, target[key]]));
  Object.assign(target, changes);
  act(title, () => Object.assign(target, before));
}

export function add(list, row, index = list.length) {
  list.splice(index, 0, row);
  reshaped();
}

export function remove(list, index) {
  const [row] = list.splice(index, 1);
  act(`удаление${row.name ? ` «${row.name}»` : ""}`, () => list.splice(index, 0, row));
}

export function move(list, index, by) {
  const row = list[index];
  const put = (place) => list.splice(place, 0, ...list.splice(list.indexOf(row), 1));
  put(index + by);
  act("перестановку", () => put(index));
}

// What the page remembers of a row besides its data: whether it is unfolded, and how it is given.
const views = new WeakMap();
export const viewOf = (row) => views.get(row) ?? views.set(row, {}).get(row);
