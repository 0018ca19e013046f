// Fits formulas to a narrow page. Browsers never wrap MathML, so one that is too wide is shrunk a
// little, or else broken into lines. What still scrolls, as a wide table does, is pointed out.
(() => {
  const SHRUNK = 0.88; // Down to this size a formula is kept on one line.
  const SMALLEST = 0.75;
  const ROWS = "math, mrow, mstyle, msqrt";
  // Where a line may begin, the best places first.
  const BREAKS = [
    (node, before) => /^[=<>≤≥≈]$/.test(sign(node)) || sign(before) === ";",
    (node, before) => /^[+−±]$/.test(sign(node)) && !/^[(\[=;]$/.test(sign(before)),
    (node) => /^[·⋅×]$/.test(sign(node)),
    (node, before) => before.matches("mspace") && !node.matches("mspace"),
  ];
  const FIRST_IN_PRODUCT = 2;
  const unbroken = new WeakMap();

  const sign = (node) => (node.matches("mo, mi") ? node.textContent : "");
  const isFence = (node) => node.matches("mo[fence]");
  const width = (first, last = first) => last.getBoundingClientRect().right - first.getBoundingClientRect().left;
  const span = (nodes) => width(nodes[0], nodes.at(-1));
  const widest = (nodes) => nodes.reduce((one, other) => (width(other) > width(one) ? other : one));
  const shown = (root, selector) => [...root.querySelectorAll(selector)].filter((node) => !node.closest("details:not([open]) > :not(summary)"));

  function element(name, ...children) {
    const made = document.createElementNS("http://www.w3.org/1998/Math/MathML", name);
    made.append(...children);
    return made;
  }

  // The nodes cut at the best kind of break that they have, outside brackets if possible.
  function cut(nodes) {
    let depth = 0;
    const costs = nodes.map((node, place) => {
      const rank = place ? BREAKS.findIndex((fits) => fits(node, nodes[place - 1])) : -1;
      const cost = rank < 0 ? Infinity : rank + depth * BREAKS.length;
      depth += /^[(\[]$/.test(sign(node)) - /^[)\]]$/.test(sign(node));
      return cost;
    });
    const least = Math.min(...costs);
    const parts = [];
    nodes.forEach((node, place) => {
      if (!place || (costs[place] === least && least < Infinity)) parts.push([]);
      parts.at(-1).push(node);
    });
    return { parts, isProduct: least % BREAKS.length >= FIRST_IN_PRODUCT };
  }

  // A part with no break of its own, such as a fraction, is narrowed from inside. So is a bracket
  // with a short factor, which would be lost on a line of its own.
  function lines(nodes, room, edits) {
    if (span(nodes) <= room) return [nodes];
    const { parts, isProduct } = cut(nodes);
    const wide = widest(nodes);
    const rest = span(nodes) - width(wide);
    if (parts.length === 1 || (isProduct && rest < room / 4)) {
      narrow(wide, room - rest, edits);
      return [nodes];
    }
    const packed = [];
    for (const part of parts.flatMap((each) => lines(each, room, edits))) {
      if (packed.length && span([...packed.at(-1), ...part]) <= room) packed.at(-1).push(...part);
      else packed.push([...part]);
    }
    return packed;
  }

  // Only measures. The changes go to `edits`, so that the page is not laid out again for each.
  function narrow(node, room, edits) {
    let nodes = [...node.children];
    if (!nodes.length || width(node) <= room) return;
    if (!node.matches(ROWS)) {
      const margin = width(node) - width(widest(nodes));
      return nodes.forEach((child) => narrow(child, room - margin, edits));
    }
    // Brackets stay outside the lines, and grow to their height.
    if (nodes.length > 2 && isFence(nodes[0]) && isFence(nodes.at(-1))) nodes = nodes.slice(1, -1);
    const broken = lines(nodes, room - width(node) + span(nodes), edits);
    if (broken.length < 2) return;
    edits.push(() => {
      const table = element("mtable");
      table.classList.add("lines");
      nodes[0].before(table);
      // An empty operand keeps the spacing of a sign that begins a line.
      table.append(...broken.map((line) => element("mtr", element("mtd", element("mrow", element("mi"), ...line)))));
    });
  }

  function roomFor(math) {
    let box = math.parentElement;
    while (getComputedStyle(box).display === "inline") box = box.parentElement;
    const { paddingLeft, paddingRight } = getComputedStyle(box);
    return box.clientWidth - parseFloat(paddingLeft) - parseFloat(paddingRight);
  }

  function breakWide(formulas) {
    const edits = [];
    for (const math of formulas) {
      const isShrinkable = math.parentElement.matches(".formula");
      // Running text leaves room for the stop after a formula.
      const room = isShrinkable ? roomFor(math) / SHRUNK : roomFor(math) - 8;
      if (width(math) <= room) continue;
      unbroken.set(math, math.cloneNode(true));
      narrow(math, room * 0.95, edits);
    }
    for (const edit of edits) edit();
  }

  function fit(root = document) {
    for (const hint of root.querySelectorAll(".scroll-hint")) hint.remove();
    const boxes = shown(root, ".formula, .option-text");
    const formulas = shown(root, ":is(.formula, .option-text, .prose, .notice) math:not(td *, th *)");
    for (const box of boxes) box.style.fontSize = "";
    for (const math of formulas) {
      if (unbroken.has(math)) math.replaceChildren(...unbroken.get(math).childNodes);
      unbroken.delete(math);
    }
    breakWide(formulas);
    const scales = boxes.map((box) => box.clientWidth / box.scrollWidth);
    boxes.forEach((box, index) => {
      if (scales[index] < 1) box.style.fontSize = `${Math.max(scales[index] * 0.97, SMALLEST)}em`;
    });
    boxes.push(...shown(root, ".table-wrap"));
    const scrolling = new Set(boxes.filter((box) => box.scrollWidth > box.clientWidth + 1));
    for (const box of boxes) mark(box, scrolling.has(box));
  }

  function mark(box, scrolls) {
    box.classList.toggle("scrolls", scrolls);
    if (!scrolls) return box.removeAttribute("tabindex");
    box.tabIndex = 0;
    if (box.matches(".option-text")) return;
    box.before(Object.assign(document.createElement("div"), { className: "scroll-hint", textContent: "продолжение справа →" }));
  }

  document.addEventListener("scroll", ({ target: box }) => {
    if (box.matches?.(".scrolls")) box.classList.toggle("at-end", box.scrollLeft + box.clientWidth + 2 > box.scrollWidth);
  }, true);
  document.addEventListener("toggle", ({ target }) => target.open && fit(target), true);
  document.addEventListener("talon:filled", ({ target }) => fit(target));
  document.addEventListener("talon:updated", () => fit());
  document.fonts.addEventListener("loadingdone", () => fit());
  // A phone's address bar changes the height at every scroll.
  let pageWidth = innerWidth;
  addEventListener("resize", () => {
    if (pageWidth !== innerWidth) fit();
    pageWidth = innerWidth;
  });
  fit();
  document.fonts.ready.then(() => fit());
})();
