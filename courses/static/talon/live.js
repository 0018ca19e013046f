// Keeps #live in step with the server for as long as it has data-every (milliseconds).
import { pageOf, poll, request } from "./poll.js";

const region = document.getElementById("live");
const controls = document.getElementById("live-controls");
const toggle = controls?.querySelector("input");
const status = controls?.querySelector('[role="status"]');
if (controls) controls.hidden = false;

const say = (text) => { if (status) status.textContent = text; };
const focusable = () => [...region.querySelectorAll("a, button, [tabindex]")];
const scrollers = () => [...region.querySelectorAll(".table-wrap")];

function replaceWith(fresh) {
  const focused = focusable().indexOf(document.activeElement);
  const offsets = scrollers().map((element) => element.scrollLeft);
  const changed = fresh.innerHTML !== region.innerHTML;
  region.dataset.every = fresh.dataset.every ?? "";
  region.dataset.stamp = fresh.dataset.stamp ?? "";
  if (!changed) return;
  region.replaceChildren(...fresh.childNodes);
  scrollers().forEach((element, index) => { element.scrollLeft = offsets[index] ?? 0; });
  // When the work has ended the page holds other buttons, and none may inherit the focus.
  if (region.dataset.every) focusable()[focused]?.focus({ preventScroll: true });
}

async function refresh() {
  if (document.hidden || toggle?.checked === false) return;
  const address = new URL(location.href);
  if (region.dataset.stamp) address.searchParams.set("since", region.dataset.stamp);
  const response = await request(address);
  if (response.redirected) {
    region.dataset.every = "";
    return say("Сеанс закончился. Обновите страницу и войдите снова.");
  }
  if (!response.ok) throw new Error(response.statusText);
  if (response.status !== 204) replaceWith((await pageOf(response)).getElementById("live"));
  say("");
}

poll({
  pause: () => Number(region.dataset.every),
  ask: refresh,
  onFailure: () => say("Нет связи с сервером: данные могли устареть."),
});
