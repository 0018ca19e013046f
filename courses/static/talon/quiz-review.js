// Names the answers that never reached the server, and takes them off the device.
import { draftOf } from "./quiz-draft.js";

const notice = document.getElementById("unsaved");
const draft = draftOf(notice.dataset.owner);
const unsaved = [];
for (const { dataset } of document.querySelectorAll("[data-question]")) {
  if (draft.get(dataset.question)?.version > Number(dataset.version)) unsaved.push(dataset.question);
  draft.dropUpTo(dataset.question, Infinity);
}
notice.querySelector("span").textContent = unsaved.join(", ");
notice.hidden = !unsaved.length;
