// An answer that is on the screen is no longer news. Without scripts there is a button for that.
(async () => {
  const form = document.getElementById("answers-read");
  form.hidden = true;
  const request = { method: "POST", body: new FormData(form), redirect: "manual" };
  await fetch(form.action, request).catch(() => { form.hidden = false; });
})();
