// One line above the toolbar, for a message or an offer.
import { button, byId, el } from "./dom.js";

const box = byId("offer");

export function tell(text, action, run) {
  const close = () => (box.hidden = true);
  const accept = () => {
    close();
    run();
  };
  box.replaceChildren(el("div.row", {}, text, action && button(action, accept), button(action ? "Не надо" : "Закрыть", close)));
  box.hidden = false;
}
