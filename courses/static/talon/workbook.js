// A click puts a cell's address in a field, and every change is kept at once.
const form = document.querySelector("#workbook");
const bar = document.querySelector("#formula-bar");
const roles = [...form.querySelectorAll("[name=role]")].map((radio) => radio.value);
const listed = (role) => (form.elements[role].value.match(/(?:'[^']*'|[^,;])+/g) ?? []).map((each) => each.trim()).filter(Boolean);

// One request at a time, so that an earlier one cannot overwrite a later.
let keeping = Promise.resolve();
let isKept = true;
function keep() {
  isKept = false;
  const mine = (keeping = keeping
    .then(() => fetch(location.pathname, { method: "POST", body: new URLSearchParams(new FormData(form)) }))
    .catch(() => {})
    .then(() => (isKept = keeping === mine)));
}

function paint() {
  const named = roles.map((role) => [role, new Set(listed(role))]);
  for (const button of form.querySelectorAll("[data-cell]")) {
    const [role] = named.find(([, cells]) => cells.has(button.dataset.cell)) ?? [""];
    button.dataset.role = role;
    button.setAttribute("aria-pressed", Boolean(role));
  }
}

form.addEventListener("click", ({ target }) => {
  const { cell } = target.dataset;
  if (!cell) return;
  for (const role of roles) {
    const cells = listed(role);
    const isAdded = role === form.elements.role.value && !cells.includes(cell);
    form.elements[role].value = (isAdded ? [...cells, cell] : cells.filter((each) => each !== cell)).join(", ");
  }
  paint();
  keep();
});

form.addEventListener("change", ({ target }) => {
  if (target.name === "role") return;
  paint();
  keep();
});

form.addEventListener("submit", (event) => {
  if (isKept) return;
  event.preventDefault();
  event.stopPropagation();
  keeping.then(() => form.requestSubmit(event.submitter));
});

for (const type of ["mouseover", "focusin"]) {
  form.addEventListener(type, ({ target }) => {
    if (target.dataset.cell) bar.textContent = `${target.dataset.cell}  ${target.title}`;
  });
}
