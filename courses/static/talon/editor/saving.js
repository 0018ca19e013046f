// Autosave. Until the server has an edit, the browser keeps it, and a later visit sends it.
import { byId } from "./dom.js";
import { showPicture, showPreview } from "./preview.js";
import { post } from "./server.js";
import { file, on, start } from "./state.js";

const PAUSE = 350;
const RETRY = 3000;
const tab = Math.random().toString(36).slice(2);
const prefix = () => `exercise-draft ${start.addresses.editor} `;

let revision = start.revision;
let storedPicture = JSON.stringify(file.picture);
// Sent, but not known to have arrived. It goes again as it was, so it cannot conflict with itself.
let unanswered = null;
let edits = 0;
let savedEdits = 0;
let sample = 0;
let isKept = true;
let timer, running;

const isSaved = () => edits === savedEdits && !unanswered;

function snapshot() {
  const { picture, ...rest } = file;
  return structuredClone(JSON.stringify(picture) === storedPicture ? rest : file);
}

function say(state, text) {
  const status = byId("saving");
  status.dataset.state = state;
  status.textContent = text;
}

function keep() {
  try {
    if (isSaved()) localStorage.removeItem(prefix() + tab);
    else localStorage.setItem(prefix() + tab, JSON.stringify({ revision, unanswered, file: snapshot() }));
    isKept = true;
  } catch {
    isKept = false;
  }
}

// Returns whether an earlier page had left an edit unsent.
export function recover() {
  try {
    const key = Object.keys(localStorage).find((each) => each.startsWith(prefix()));
    if (!key) return false;
    const left = JSON.parse(localStorage.getItem(key));
    Object.assign(file, left.file);
    revision = left.revision;
    unanswered = left.unanswered;
    edits += 1;
    keep();
    if (isKept) localStorage.removeItem(key);
    return true;
  } catch {
    return false;
  }
}

// Another page saved first, so this one's work has become a copy. It goes on there.
function moveTo(addresses) {
  const key = prefix() + tab;
  start.addresses = addresses;
  keep();
  try {
    localStorage.removeItem(key);
  } finally {
    location.replace(addresses.editor);
  }
}

async function exchange() {
  const isFresh = !unanswered;
  const sentEdits = edits;
  const isChange = !isSaved();
  const sent = unanswered ?? snapshot();
  if (isChange) unanswered = sent;
  keep();
  const answer = await post(start.addresses.save, { file: sent, sample, revision: isChange ? revision : null });
  if (isChange) {
    revision = answer.revision;
    unanswered = null;
    if ("picture" in sent) storedPicture = JSON.stringify(sent.picture);
    if (isFresh) savedEdits = sentEdits;
  }
  if (answer.copy) {
    moveTo(answer.copy);
    return new Promise(() => {});
  }
  keep();
  if (isFresh && edits === sentEdits) {
    showPreview(answer.preview);
    showPicture(revision);
  }
}

async function run() {
  try {
    do await exchange();
    while (!isSaved());
    say("saved", "Сохранено");
  } catch (error) {
    if (error.isRefusal) unanswered = null;
    else timer = setTimeout(save, RETRY);
    keep();
    const fate = isKept ? "Правка хранится в этом браузере." : "Не закрывайте страницу.";
    say("failed", isSaved() ? error.message : `Не сохранено. ${error.message} ${fate}`);
  }
}

export function save() {
  clearTimeout(timer);
  return (running ??= run().finally(() => (running = null)));
}

export async function nextSample() {
  await running;
  sample += 1;
  save();
}

on("edit", () => {
  edits += 1;
  keep();
  if (byId("saving").dataset.state !== "failed") say("saving", "Сохраняем…");
  clearTimeout(timer);
  timer = setTimeout(save, PAUSE);
});
addEventListener("online", save);
addEventListener("beforeunload", (event) => isSaved() || isKept || event.preventDefault());

// The other pages show the stored draft, so a link waits for the save.
document.addEventListener("click", async (event) => {
  const link = event.target.closest("a[href]:not([target])");
  if (!link || isSaved()) return;
  event.preventDefault();
  await save();
  if (isSaved() || confirm("Последняя правка ещё не дошла до сервера. Всё равно перейти?")) location.assign(link.href);
});
