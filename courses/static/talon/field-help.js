// Opens a field's formula and table in place. Without this, or offline, the fold holds a link.
import { pageOf, request } from "./poll.js";

let formulas;

async function fill({ target: fold }) {
  const link = fold.matches(".field-help[open]") && fold.querySelector(":scope > div > a");
  if (!link) return;
  // One page holds all the fields, so later folds open with no network.
  formulas ??= request(link.pathname).then(pageOf);
  const page = await formulas.catch(() => null);
  const help = page?.getElementById(decodeURIComponent(link.hash.slice(1)))?.querySelector(".field-formulas");
  if (!help) return (formulas = null);
  link.replaceWith(help.cloneNode(true));
  fold.dispatchEvent(new Event("talon:filled", { bubbles: true }));
}

document.addEventListener("toggle", fill, true);
