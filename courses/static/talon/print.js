// Without scripts the button stays hidden, and the browser's own menu prints the page.
(() => {
  const button = document.getElementById("print");
  button.hidden = false;
  button.addEventListener("click", () => print());
})();
