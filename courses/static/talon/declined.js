// Whoever leaves the preview without confirming gets the form back as it was filled.
// Hidden fields come back too: they say what the page held, so a stale one stays stale.
(() => {
  const KEY = "talon-declined";
  const isFixed = (control) => ["hidden", "submit"].includes(control.type);
  const controlsOf = (form) =>
    [...form.elements].filter(({ name, disabled }) => name && !disabled && name !== "csrfmiddlewaretoken");

  function remember(preview) {
    const posted = { path: location.pathname, fields: controlsOf(preview).map(({ name, value }) => [name, value]) };
    addEventListener("pageshow", () => sessionStorage.setItem(KEY, JSON.stringify(posted)));
    preview.addEventListener("submit", () => sessionStorage.removeItem(KEY));
  }

  // Of the forms that post to one address, the one that could have sent most of these fields.
  function sender(path, sent) {
    const fit = (form) =>
      controlsOf(form).filter((each) =>
        (isFixed(each) ? sent.getAll(each.name).includes(each.value) : sent.has(each.name))).length;
    const target = (form) => new URL(form.getAttribute("action") ?? "", location.href).pathname;
    const forms = [...document.querySelectorAll("main form[method=post]")];
    return forms.filter((form) => target(form) === path && fit(form)).sort((a, b) => fit(b) - fit(a))[0];
  }

  function fill(form, sent) {
    const left = new Map([...sent.keys()].map((name) => [name, sent.getAll(name)]));
    for (const control of controlsOf(form)) {
      const values = left.get(control.name) ?? [];
      if (["checkbox", "radio"].includes(control.type)) control.checked = values.includes(control.value);
      else if (["submit", "file"].includes(control.type)) continue;
      else if (control.multiple) for (const option of control.options) option.selected = values.includes(option.value);
      else if (values.length) control.value = values.shift();
    }
  }

  function restore({ path, fields }) {
    const sent = new URLSearchParams(fields);
    const form = sender(path, sent);
    if (!form || controlsOf(form).every(isFixed)) return;
    fill(form, sent);
    for (let fold = form; (fold = fold.parentElement.closest("details")); ) fold.open = true;
    const notice = Object.assign(document.createElement("p"), {
      className: "notice warning no-print",
      role: "status",
      textContent: "Ничего не сохранено. Всё, что вы ввели, осталось в форме.",
    });
    form.before(notice);
    notice.scrollIntoView({ block: "center" });
  }

  try {
    const posted = JSON.parse(sessionStorage.getItem(KEY));
    sessionStorage.removeItem(KEY);
    const preview = document.getElementById("lowering");
    if (preview) remember(preview);
    else if (posted) restore(posted);
  } catch {
    // Storage is switched off: the form opens with what is saved.
  }
})();
