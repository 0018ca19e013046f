// Building elements. Text is always added as text.
export function el(tag, attributes = {}, ...children) {
  const [name, ...classes] = tag.split(".");
  const node = document.createElement(name);
  node.classList.add(...classes);
  for (const [key, value] of Object.entries(attributes)) {
    if (typeof value === "function") node.addEventListener(key, value);
    else if (value !== false && value != null) node.setAttribute(key, value === true ? "" : value);
  }
  node.append(...children.flat(2).filter(Boolean));
  return node;
}

export const byId = (id) => document.getElementById(id);
export const button = (text, click) => el("button.button.small", { click }, text);
export const icon = (sign, label, click, disabled = false) =>
  el("button.icon", { click, disabled, title: label, "aria-label": label }, sign);
export const help = (text) => el("p.help", {}, text);

export function reveal(node) {
  for (let fold = node; (fold = fold.parentElement?.closest("details")); ) fold.open = true;
  node.scrollIntoView({ block: "center" });
  node.focus({ preventScroll: true });
}
