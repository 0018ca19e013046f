// What the lesson editor's buttons type. The selection, or a sample to type over, goes in the gap.
const INLINE = {
  bold: ["**", "текст", "**"],
  italic: ["*", "текст", "*"],
  link: ["[", "текст ссылки", "](https://)"],
  formula: ["$", "a + b", "$"],
};
const MATH = {
  fraction: ["\\frac{", "a", "}{b}"],
  root: ["\\sqrt{", "a", "}"],
  index: ["_{", "i", "}"],
  power: ["^{", "2", "}"],
};
const LINE_STARTS = { heading: "## ", list: "- ", steps: "1. ", note: "> " };
const SAMPLE_TABLE = [["Величина", "Значение"], ["…", "…"], ["…", "…"]];

export function toolsFor(area) {
  const before = () => area.value.slice(0, area.selectionStart);
  const selected = () => area.value.slice(area.selectionStart, area.selectionEnd);
  const isInFormula = () => (before().split(/\n\s*\n/).at(-1).match(/(?<!\\)\$\$?/g) ?? []).length % 2 === 1;

  function type(text) {
    area.focus();
    // Unlike setRangeText, it can be undone with Ctrl+Z.
    if (document.execCommand("insertText", false, text)) return;
    area.setRangeText(text, area.selectionStart, area.selectionEnd, "end");
    area.dispatchEvent(new Event("input"));
  }

  function wrap([open, sample, close]) {
    // A double click takes the space after a word too, and a mark must touch its word.
    area.selectionEnd -= selected().length - selected().trimEnd().length;
    const inner = selected() || sample;
    const start = area.selectionStart + open.length;
    type(open + inner + close);
    area.setSelectionRange(start, start + inner.length);
  }

  const gap = () => (/(^|\n\n)$/.test(before()) ? "" : before().endsWith("\n") ? "\n" : "\n\n");
  const block = (text) => type(`${gap()}${text}\n\n`);

  function table([head, ...rows]) {
    const line = (cells) => `| ${cells.map((cell) => cell.trim().replaceAll("|", "\\|")).join(" | ")} |`;
    block([head, head.map(() => "---"), ...rows].map(line).join("\n"));
  }

  function startLines(mark) {
    area.selectionStart = before().lastIndexOf("\n") + 1;
    type(selected().split("\n").map((line) => mark + line).join("\n"));
  }

  function math([open, sample, close]) {
    if (isInFormula()) return wrap([open, sample, close]);
    wrap([`$${/^[_^]/.test(open) ? "x" : ""}${open}`, sample, `${close}$`]);
  }

  function use(tool) {
    if (tool in INLINE) wrap(INLINE[tool]);
    else if (tool in MATH) math(MATH[tool]);
    else if (tool in LINE_STARTS) startLines(LINE_STARTS[tool]);
    else if (tool === "display") wrap([`${gap()}$$`, "y = a + b", "$$\n\n"]);
    else if (tool === "table") table(SAMPLE_TABLE);
  }

  const letter = (name) => type(isInFormula() ? `\\${name} ` : `$\\${name}$`);
  return { use, letter, block, table };
}
