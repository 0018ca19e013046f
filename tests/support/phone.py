"""Measuring a page as a phone shows it."""

SCREEN = {"width": 390, "height": 740}

# Resolves when the fonts are in and the page has answered to them and to the folds.
_SETTLE = """async () => {
  const frame = () => new Promise(requestAnimationFrame);
  await frame(); await document.fonts.ready; await frame(); await frame();
}"""
# A formula is clipped if it reaches past the screen, or past a box that hides or scrolls it.
_CLIPPED = """() => [...document.querySelectorAll("math")].filter((math) => {
  if (!math.checkVisibility() || math.closest(".reference .table-wrap")) return false;
  const { left, right } = math.getBoundingClientRect();
  for (let box = math.parentElement; box; box = box.parentElement) {
    if (box.parentElement && getComputedStyle(box).overflowX === "visible") continue;
    const edges = box.getBoundingClientRect();
    if (left < edges.left - 1 || right > edges.right + 1) return true;
  }
}).map((math) => math.textContent)"""


def settle(page):
    page.evaluate(_SETTLE)


def open_folds(page, selector="main details"):
    page.eval_on_selector_all(selector, "folds => folds.forEach((fold) => (fold.open = true))")
    settle(page)


def screens(page):
    return page.evaluate("document.documentElement.scrollHeight") / SCREEN["height"]


def clipped_formulas(page):
    """The reference tables are left out: a wide one scrolls, and says so."""
    return page.evaluate(_CLIPPED)
