// Sends a talon and waits for its protocol without a reload. The pages work without this too.
import { pageOf, poll, request } from "./poll.js";

const byId = (id) => document.getElementById(id);
const talonForm = () => byId("talon-form");
const valueFields = (form) => [...form.querySelectorAll(".talon-fields input")];
let sending = false;
let edited = false;

// A phone may discard the tab while the student is in the calculator.
const draft = (action) => {
  try {
    if (talonForm()) action(talonForm(), talonForm().dataset.draft);
  } catch {
    // Storage is switched off; the draft is only a convenience.
  }
};
const saveDraft = (form, key) => {
  const filled = valueFields(form).filter((field) => field.type !== "radio" || field.checked);
  sessionStorage.setItem(key, JSON.stringify(filled.map((field) => [field.name, field.value])));
};
const restoreDraft = (form, key) => {
  for (const [name, value] of JSON.parse(sessionStorage.getItem(key) ?? "[]")) {
    form.elements.namedItem(name).value = value;
  }
};

const load = async (url, options) => pageOf(await request(url, options));

function show(page, { keepForm = false } = {}) {
  for (const part of page.querySelectorAll("[data-live]")) {
    if (!(keepForm && part.id === "talon" && !part.hidden)) byId(part.id).replaceWith(part);
  }
  document.dispatchEvent(new Event("talon:updated"));
  if (!keepForm) {
    const news = byId("problem") ?? byId("protocol");
    news.focus({ preventScroll: true });
    news.scrollIntoView();
  }
  watch();
}

function watch() {
  const stateUrl = () => document.querySelector("[data-poll]")?.dataset.poll;
  poll({
    pause: (turn) => stateUrl() && Math.min(150 * 1.5 ** turn, 4000),
    async ask() {
      if ((await (await request(stateUrl())).json()).pending) return;
      const page = await load(document.querySelector("[data-poll]")?.dataset.page ?? location.pathname);
      if (!sending) show(page, { keepForm: edited });
    },
  });
}

document.addEventListener("input", (event) => {
  edited = true;
  draft(saveDraft);
});

document.addEventListener("submit", async (event) => {
  const form = event.target;
  if (form !== talonForm()) return;
  event.preventDefault();
  if (sending) return;
  const button = form.querySelector(".button");
  sending = button.disabled = true;
  byId("offline").hidden = byId("signed-out").hidden = true;
  try {
    const page = await load(location.pathname, { method: "POST", body: new URLSearchParams(new FormData(form)) });
    if (page.getElementById("protocol")) {
      edited = Boolean(page.getElementById("problem"));
      if (!edited) draft((_, key) => sessionStorage.removeItem(key));
      show(page);
    } else if (page.getElementById("replaced")) {
      location.assign(page.getElementById("replaced").dataset.page);
    } else {
      byId("signed-out").hidden = false;
    }
  } catch {
    byId("offline").hidden = false;
  }
  sending = button.disabled = false;
});

draft(restoreDraft);
watch();
