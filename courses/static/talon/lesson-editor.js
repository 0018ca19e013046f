// The lesson editor: its toolbar, live preview, pictures and draft. Saving works without it.
import { toolsFor } from "./lesson-tools.js";
import { request } from "./poll.js";

const PREVIEW_PAUSE_MS = 400;
const UPLOAD_TIMEOUT_MS = 120_000;
const MAX_PICTURE_BYTES = 2 * 1024 * 1024;
const byId = (id) => document.getElementById(id);
const form = byId("lesson-form");
const { text: area, stamp } = form.elements;
const tools = toolsFor(area);
const saved = "posted" in form.dataset ? null : { text: area.defaultValue, stamp: stamp.value };
let timer;

// A tab keeps its own draft through a reload. The browser's copy outlives a closed tab.
const inStores = (action) =>
  ["sessionStorage", "localStorage"].map((name) => {
    try {
      return action(window[name], form.dataset.draft);
    } catch {
      return null; // Storage is switched off or full.
    }
  });
const read = (store, key) => JSON.parse(store.getItem(key));
const forget = (text) => inStores((store, key) => read(store, key)?.text === text && store.removeItem(key));

function complain(problem) {
  Object.assign(byId("problem"), { textContent: problem ?? "", hidden: !problem });
}

async function post(url, fields, options) {
  const body = new FormData();
  for (const pair of Object.entries({ csrfmiddlewaretoken: form.elements.csrfmiddlewaretoken.value, ...fields })) {
    body.append(...pair);
  }
  try {
    return await (await request(url, { method: "POST", body, ...options })).json();
  } catch {
    return { problem: "Сервис не ответил. Проверьте связь и обновите страницу: черновик сохранится." };
  }
}

async function preview() {
  const text = area.value;
  const { html, problem } = await post(location.pathname, { action: "preview", text });
  if (text !== area.value) return;
  complain(problem);
  if (problem) return;
  byId("preview").innerHTML = html;
  document.dispatchEvent(new Event("talon:updated"));
}

function changed() {
  byId("unsaved").hidden = area.value === saved?.text;
  clearTimeout(timer);
  timer = setTimeout(preview, PREVIEW_PAUSE_MS);
}

async function addPicture(file) {
  if (file.size > MAX_PICTURE_BYTES) return complain("Файл не принят: рисунок больше 2 МБ.");
  const signal = AbortSignal.timeout?.(UPLOAD_TIMEOUT_MS);
  const { text, problem } = await post(form.dataset.pictures, { file }, { signal });
  complain(problem);
  if (text) tools.block(text);
}

area.addEventListener("input", () => {
  inStores((store, key) => store.setItem(key, JSON.stringify({ text: area.value, stamp: stamp.value })));
  changed();
});

area.addEventListener("scroll", () => {
  const share = area.scrollTop / (area.scrollHeight - area.clientHeight || 1);
  byId("preview").scrollTop = share * (byId("preview").scrollHeight - byId("preview").clientHeight);
});

area.addEventListener("paste", (event) => {
  const text = event.clipboardData.getData("text/plain");
  const rows = text.replace(/[\r\n]+$/, "").split(/\r?\n/).map((line) => line.split("\t"));
  const [file] = event.clipboardData.files;
  const isTable = rows.length > 1 && rows.every((row) => row.length > 1 && row.length === rows[0].length);
  // Word's lists and indented paragraphs have tabs too.
  if (isTable && rows.some(([first]) => !/^(\d+[.)]|[^\p{L}\p{N}]?)$/u.test(first))) tools.table(rows);
  else if (file && !text) addPicture(file);
  else return;
  event.preventDefault();
});

byId("toolbar").addEventListener("click", ({ target }) => {
  const { tool, letter } = target.closest("button")?.dataset ?? {};
  if (tool === "picture") byId("picture").click();
  else if (tool) tools.use(tool);
  else if (letter) tools.letter(letter);
});

byId("picture").addEventListener("change", async ({ target }) => {
  if (target.files.length) await addPicture(target.files[0]);
  target.value = "";
});

byId("draft").querySelector("button").addEventListener("click", () => {
  forget(area.value);
  [area.value, stamp.value] = [saved.text, saved.stamp];
  byId("draft").hidden = true;
  changed();
});

byId("toolbar").hidden = false;
if (saved) {
  forget(saved.text);
  const draft = inStores(read).find(Boolean);
  if (draft) {
    [area.value, stamp.value] = [draft.text, draft.stamp];
    byId("draft").hidden = false;
    changed();
  }
}
