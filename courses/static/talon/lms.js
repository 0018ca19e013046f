// The pages between Moodle and Talon. Every form also works by its button.
const relay = document.querySelector("[data-relay]");
if (relay?.target && window.top !== window) {
  // A frame keeps no cookies, and only a click may open a window. Moodle answers each login once.
  relay.addEventListener("submit", () => {
    setTimeout(() => (relay.hidden = true));
    document.querySelector("[data-opened]").hidden = false;
  });
} else if (relay) {
  relay.removeAttribute("target");
  relay.submit();
}

const done = document.querySelector("[data-registered]");
done?.addEventListener("click", () => {
  (window.opener ?? window.parent).postMessage({ subject: "org.imsglobal.lti.close" }, done.dataset.registered);
});
