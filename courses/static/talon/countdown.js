// The time to a control work's start or end, by the server's clock. Only the server closes it.
import { request } from "./poll.js";
import { serverClock } from "./server-clock.js";

// Around the work's time the instructor may start it, end it or add minutes at any moment.
const ASK_NEAR_MS = 3000;
const ASK_FAR_MS = 15000;
const NEAR_MS = 30 * 60000;
const LOW_MS = 5 * 60000;
const box = document.getElementById("countdown");
const text = box.querySelector('[role="timer"]');
let state = JSON.parse(document.getElementById("countdown-state").textContent);
const firstPhase = state.phase;
const hadTasks = state.has_tasks;
let askedAt = -Infinity;

const clock = serverClock(state.now, { onTick: show, onDoubt: ask });

async function ask() {
  askedAt = performance.now();
  const tell = clock.ask();
  try {
    state = await (await request(box.dataset.state)).json();
    tell(state.now);
    // A page with a talon is never reloaded: what was typed stays on it.
    if (state.phase !== firstPhase && !document.getElementById("talon")) location.reload();
  } catch {
    // The countdown goes on, and the next turn asks again.
  }
}

function spelled(ms) {
  const seconds = Math.ceil(ms / 1000);
  const two = (number) => String(number).padStart(2, "0");
  const hours = Math.floor(seconds / 3600);
  return `${hours ? `${hours}:` : ""}${two(Math.floor(seconds / 60) % 60)}:${two(seconds % 60)}`;
}

function show() {
  const isAhead = state.phase === "ahead";
  const left = (isAhead ? state.starts_at : state.ends_at) - clock.latest();
  const isDue = left <= 0 && (isAhead || state.phase === "running");
  const isNear = state.phase === "running" || Math.abs(left) < NEAR_MS;
  const pause = isDue ? 2000 : isNear ? ASK_NEAR_MS : ASK_FAR_MS;
  if (!document.hidden && performance.now() - askedAt > pause) ask();
  if (state.phase === "cancelled") text.textContent = "Работа отменена";
  else if (hadTasks && !state.has_tasks) text.textContent = "Вам выдан новый вариант: обновите страницу";
  else if (isAhead) text.textContent = left > 86400000 ? "" : `До начала ${spelled(Math.max(left, 0))}`;
  else text.textContent = left > 0 ? `Осталось ${spelled(left)}` : "Время вышло";
  const until = box.querySelector("[data-until]");
  if (until) until.hidden = Number(until.dataset.until) !== state.ends_at;
  box.classList.toggle("low", !isAhead && left < LOW_MS);
}

show();
