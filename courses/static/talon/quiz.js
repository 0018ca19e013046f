// Saves each answer as it is given and counts the time down. The page works without this too.
// An answer's version is the server's time when it was given, and the newest one wins.
import { draftOf, dropAbandoned, newer } from "./quiz-draft.js";
import { serverClock } from "./server-clock.js";

const TYPING_MS = 400;
const RETRY_MS = 3000;
const REFRESH_MS = 30000;
const TIMEOUT_MS = 15000;
// Other tabs get this long to send their last answers before the timer hands the try in.
const LAST_ANSWERS_MS = 2000;

const byId = (id) => document.getElementById(id);
const form = byId("quiz");
const finish = form.querySelector('[value="finish"]');
const questions = new Map([...form.querySelectorAll("[data-question]")].map((card) => [card.dataset.question, card]));
const draft = draftOf(form.dataset.owner);
const otherTabs = window.BroadcastChannel && new BroadcastChannel(`quiz:${form.dataset.owner}`);
const opening = JSON.parse(form.dataset.state);
const saved = opening.answers;
const clock = serverClock(opening.now, { onTick: showTime, onDoubt: () => sync() });
const deadline = byId("timer")?.textContent;
let endsAt = opening.ends_at;
let trouble = null;
let newestSync = 0;
let nextSync;
let leaving = false;

// `cause` is the `data-cause` of the notice that explains it.
class Trouble extends Error {
  constructor(cause) {
    super(cause);
    this.cause = cause;
  }
}

const fieldsOf = (position) => [...questions.get(position).querySelectorAll(`[name="q${position}"]`)];
const current = (position) => newer(saved[position], draft.get(position));
const unsaved = () => [...questions.keys()].filter((position) => current(position) !== saved[position]);
const timeLeft = () => (endsAt === null || !clock.isSure() ? Infinity : endsAt - clock.latest());

function shown(position) {
  const given = fieldsOf(position).filter((field) => field.type === "text" || field.checked);
  return given.map((field) => field.value.trim()).filter(Boolean);
}

const isShown = (position, { response }) => JSON.stringify(shown(position)) === JSON.stringify(response);

function showAnswer(position) {
  const answer = current(position);
  const fields = fieldsOf(position);
  if (!isShown(position, answer)) {
    for (const field of fields) {
      if (field.type === "text") field.value = answer.response[0] ?? "";
      else field.checked = answer.response.includes(field.value);
    }
  }
  const error = byId(`error-${position}`);
  if (!error) return;
  setText(error, answer.error ?? "");
  fields[0].setAttribute("aria-invalid", Boolean(answer.error));
}

// A screen reader would announce the same words again.
function setText(element, text) {
  if (element.textContent !== text) element.textContent = text;
}

function show() {
  for (const position of questions.keys()) showAnswer(position);
  const notice = form.querySelector(`[data-cause="${trouble}"]`);
  for (const each of form.querySelectorAll("[data-cause]")) each.hidden = each !== notice;
  // Whoever else has signed in must not answer for the student.
  byId("questions").hidden = trouble === "stranger";
  const isWaiting = unsaved().length > 0;
  let status = Object.values(saved).some(({ version }) => version) ? "Ответы сохранены" : "";
  if (isWaiting) status = notice ? "Ответы не сохранены" : "Сохраняем…";
  setText(byId("saved"), status);
  byId("saved").classList.toggle("failed", Boolean(isWaiting && notice));
  showTime();
}

function showTime() {
  const timer = byId("timer");
  if (!timer) return;
  const left = Math.max(0, Math.ceil(timeLeft() / 1000));
  const countdown = `Осталось ${Math.floor(left / 60)}:${String(left % 60).padStart(2, "0")}`;
  setText(timer, left === Infinity ? deadline : left ? countdown : "Время вышло");
  timer.classList.toggle("ending", left <= 60);
}

function warn(text) {
  byId("unfinished").textContent = text;
  byId("unfinished").hidden = !text;
}

// The try's state, or null when the server refuses the request.
async function exchange(fields) {
  const token = form.elements.csrfmiddlewaretoken.value;
  const post = fields && { method: "POST", body: new URLSearchParams([...fields, ["csrfmiddlewaretoken", token]]) };
  const setClock = clock.ask();
  const options = { cache: "no-store", redirect: "manual", keepalive: true, signal: AbortSignal.timeout?.(TIMEOUT_MS) };
  const response = await fetch(form.dataset.stateUrl, { ...options, ...post }).catch(() => {
    throw new Trouble("offline");
  });
  if (response.type === "opaqueredirect") throw new Trouble("signed-out");
  if (response.status === 404) throw new Trouble("stranger");
  if (response.status === 403) return null;
  if (!response.ok) throw new Trouble("server");
  const state = await response.json().catch(() => {
    throw new Trouble("offline");
  });
  setClock(state.now);
  accept(state);
  return state;
}

function accept(state) {
  endsAt = state.ends_at;
  for (const field of document.getElementsByName("csrfmiddlewaretoken")) field.value = state.token;
  for (const [position, answer] of Object.entries(state.answers)) {
    saved[position] = newer(answer, saved[position]);
    draft.dropUpTo(position, answer.version);
  }
}

function changes(action) {
  const fields = unsaved().flatMap((position) => {
    const { response, version } = current(position);
    return [[`at${position}`, version], ...response.map((value) => [`q${position}`, value])];
  });
  if (action) fields.push(["action", action]);
  return fields.length ? fields : null;
}

async function send(action) {
  const fields = changes(action);
  let state = await exchange(fields);
  if (!state) {
    // Signing in again has changed the token, or the course is archived: the state tells which.
    state = await exchange();
    if (state && !state.over && !state.archived) state = await exchange(fields);
  }
  if (!state) throw new Trouble("refused");
  if (state.archived && !state.over) throw new Trouble("archived");
  if (fields) otherTabs?.postMessage("changed");
  return state;
}

// Sends what is unsaved and takes what is new. Calls may overlap: versions put them in order.
async function sync(action) {
  if (leaving) return;
  const own = ++newestSync;
  clearTimeout(nextSync);
  let cause = null;
  try {
    const isTimeUp = timeLeft() <= -LAST_ANSWERS_MS && !document.hidden;
    const state = await send(action ?? (isTimeUp && "timeout"));
    if (state.over && !leaving) {
      leaving = true;
      location.replace(location.pathname);
    }
  } catch (error) {
    if (!(error instanceof Trouble)) throw error;
    cause = error.cause;
  }
  if (own === newestSync) {
    trouble = cause;
    syncIn(pause());
  }
  show();
  return cause;
}

function pause() {
  if (trouble || unsaved().length || !clock.isSure()) return RETRY_MS;
  return Math.min(REFRESH_MS, Math.max(timeLeft() + LAST_ANSWERS_MS, 0) || RETRY_MS) + 50;
}

function syncIn(milliseconds) {
  newestSync++;
  clearTimeout(nextSync);
  nextSync = setTimeout(sync, milliseconds);
}

function freshAnswer(position) {
  return { response: shown(position), version: Math.max(clock.earliest(), current(position).version + 1) };
}

function record(position, delay) {
  draft.set(position, freshAnswer(position));
  show();
  syncIn(delay);
}

async function handIn() {
  const skipped = [...questions.keys()].filter((position) => !shown(position).length).join(", ");
  if (skipped && finish.dataset.warnedOf !== skipped) {
    finish.dataset.warnedOf = skipped;
    return warn(`Нет ответа на вопросы: ${skipped}. Ответьте или нажмите «Завершить тест» ещё раз.`);
  }
  warn("");
  const cause = await sync("finish");
  if (leaving) return;
  const unreadable = [...questions.keys()].filter((position) => saved[position].error).join(", ");
  if (cause) warn("Тест не завершён: причина указана вверху. Когда она исчезнет, нажмите «Завершить тест» ещё раз.");
  else if (unreadable) warn(`Тест не завершён: исправьте или сотрите число. Вопросы: ${unreadable}.`);
  else warn("Тест не завершён: в другой вкладке дан более поздний ответ. Проверьте ответы и нажмите ещё раз.");
}

for (const [position, card] of questions) {
  card.addEventListener("input", (event) => record(position, event.target.type === "text" ? TYPING_MS : 0));
  const clear = card.querySelector('[name="clear"]');
  if (clear) clear.type = "button";
  clear?.addEventListener("click", () => {
    for (const field of fieldsOf(position)) field.checked = false;
    record(position, 0);
  });
  // Given while this script was still loading.
  if (!isShown(position, saved[position])) draft.set(position, freshAnswer(position));
}

form.addEventListener("submit", (event) => {
  event.preventDefault();
  if (event.submitter?.value === "save") sync();
  else handIn();
});
otherTabs?.addEventListener("message", () => sync());
document.addEventListener("visibilitychange", () => (!document.hidden || unsaved().length) && sync());
for (const name of ["online", "focus"]) addEventListener(name, () => sync());
addEventListener("pagehide", () => unsaved().length && sync());

dropAbandoned(opening.now);
show();
sync();
