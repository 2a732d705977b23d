"use strict";

// ---- The lines of the three panes, and the links between them

const panes = ["source", "ir", "c"].map(id => {
  const section = document.getElementById(id);
  return {
    scroller: section.querySelector(".lines"),
    tally: section.querySelector("h2 small"),
    lines: [],
  };
});
const lineOf = new Map();

panes.forEach((pane, place) => {
  for (const element of pane.scroller.querySelectorAll(".line")) {
    const line = { element, place, index: pane.lines.length, left: [], right: [] };
    // All the lines of one term of the IR share their lines of C.
    if (element.dataset.with) line.right = pane.lines[element.dataset.with].right;
    for (const index of element.dataset.from?.match(/\d+/g) ?? []) {
      const origin = panes[place - 1].lines[index];
      line.left.push(origin);
      origin.right.push(line);
    }
    pane.lines.push(line);
    lineOf.set(element, line);
  }
});

// The line's counterparts in each pane, from the top.
function counterparts(line) {
  const found = panes.map((_, place) => (place === line.place ? [line] : []));
  const follow = (lines, side) =>
    [...new Set(lines.flatMap(each => each[side]))].sort((a, b) => a.index - b.index);
  for (let place = line.place; place > 0; place--) found[place - 1] = follow(found[place], "left");
  for (let place = line.place + 1; place < panes.length; place++)
    found[place] = follow(found[place - 1], "right");
  return found;
}

// ---- Lighting up

const account = document.getElementById("account");
const buttons = [...document.querySelectorAll("nav button")];
const meanings = new Map(buttons.map(button => [button.dataset.fate, button.title]));
let current = null;
let lit = [];

// The fast version of the C says more than its copies do.
function foremost(lines) {
  const originals = lines.filter(line => !line.element.classList.contains("copy"));
  return originals.length ? originals : lines;
}

function bringIntoView(pane, lines) {
  const margin = 40;
  const view = pane.scroller.getBoundingClientRect();
  const boxes = foremost(lines).map(line => line.element.getBoundingClientRect());
  const isInView = box => box.top >= view.top + margin && box.bottom <= view.bottom;
  const together = boxes.filter(box => box.bottom - boxes[0].top <= view.height - 2 * margin);
  if (!boxes.length || (together.length && together.every(isInView))) return;
  const height = together.length ? together.at(-1).bottom - boxes[0].top : view.height;
  pane.scroller.scrollTop += boxes[0].top - view.top - Math.max(margin, (view.height - height) / 3);
}

function explain(sourceLines) {
  const sites = sourceLines.flatMap(line => [...line.element.querySelectorAll(".site")]);
  account.replaceChildren();
  for (const site of sites) {
    const fates = [...site.querySelectorAll("i")].map(fate => meanings.get(fate.dataset.fate));
    account.appendChild(document.createElement("div")).append(site.cloneNode(true), fates.join(" "));
  }
}

function show(line) {
  if (line === current) return;
  for (const { element } of lit) element.classList.remove("lit", "current");
  const found = counterparts(line);
  current = line;
  lit = found.flat();
  for (const { element } of lit) element.classList.add(element === line.element ? "current" : "lit");
  panes.forEach((pane, place) => {
    const count = place === line.place ? 0 : found[place].length;
    pane.tally.textContent = count ? `${count} line${count > 1 ? "s" : ""}` : "";
    if (count) bringIntoView(pane, found[place]);
  });
  explain(found[0]);
}

// ---- The pointer and the keyboard

const main = document.querySelector("main");
let held = null; // the line that was clicked, which the pointer then leaves lit
const lineAt = event => lineOf.get(event.target.closest(".line"));

function hold(line) {
  held = line;
  main.classList.toggle("held", line !== null);
}

// Each pane is one stop of the Tab key, at the line that last had the focus there.
function makeTabStop(line) {
  const pane = panes[line.place];
  pane.stop?.element.removeAttribute("tabindex");
  pane.stop = line;
  line.element.tabIndex = 0;
}

function focus(line) {
  if (panes[line.place].stop !== line) makeTabStop(line);
  line.element.focus({ preventScroll: true });
  line.element.scrollIntoView({ block: "nearest" });
  show(line);
}

function lineForKey(line, key) {
  const { lines, scroller } = panes[line.place];
  const page = Math.floor(scroller.clientHeight / 24);
  const across = { ArrowLeft: -1, ArrowRight: 1 }[key];
  if (across) return foremost(counterparts(line)[line.place + across] ?? [])[0];
  const step = {
    ArrowUp: -1, ArrowDown: 1, PageUp: -page, PageDown: page, Home: -Infinity, End: Infinity,
  }[key];
  return step && lines[Math.min(Math.max(line.index + step, 0), lines.length - 1)];
}

// Not `mouseover`, which also fires when lines scroll under a resting pointer.
main.addEventListener("mousemove", event => {
  if (lineAt(event) && !held) show(lineAt(event));
});

main.addEventListener("click", event => {
  const line = lineAt(event);
  if (!line || !getSelection().isCollapsed) return;
  hold(line === held ? null : line);
  focus(line);
});

main.addEventListener("focusin", event => {
  if (lineAt(event)) show(lineAt(event));
});

document.addEventListener("keydown", event => {
  if (event.key === "Escape") hold(null);
  if (event.altKey || event.ctrlKey || event.metaKey || event.shiftKey) return;
  const line = lineForKey(current ?? panes[0].stop, event.key);
  if (!line) return;
  event.preventDefault();
  focus(line);
});

// A fate's button goes to the next line that has it.
for (const button of buttons) {
  const having = panes[0].lines.filter(line =>
    line.element.querySelector(`[data-fate="${button.dataset.fate}"]`));
  button.addEventListener("click", () => {
    const after = current?.place === 0 ? current.index : -1;
    const line = having.find(each => each.index > after) ?? having[0];
    line.element.scrollIntoView({ block: "center" });
    makeTabStop(line);
    show(line);
  });
}

panes.forEach(pane => pane.lines.length && makeTabStop(pane.lines[0]));

// ---- Colours

const KEYWORDS = {
  seax: `case default down else extern fun fut future if import mode offer proc sequential shift
         then touch type up`,
  sax: "call cut fail id proc read type write",
  ir: `await call check construct delay fail fork free function if input join jump link load match
       poll return reuse store wrap`,
  c: `bool break case const continue default double else for goto if inline int int64_t return
      static struct switch typedef void while`,
};
const TOKEN =
  /\/\/.*|\/\*|\*\/|"(?:[^"\\]|\\.)*"|'[\p{L}\p{N}_$]+|[\p{L}_%][\p{L}\p{M}\p{N}_$]*'*(?:\.\d+)?|\d[\w.]*|\s+|./gu;

function kindOf(token, keywords) {
  if (token.startsWith("//")) return "comment";
  if (keywords.has(token)) return "keyword";
  if (/^'./.test(token)) return "label";
  return /^(["\d]|true$|false$)/.test(token) ? "literal" : "";
}

// Builds only text nodes and spans, so that a program's text can never become markup.
function colour(container, language) {
  const keywords = new Set(KEYWORDS[language].split(/\s+/));
  let depth = 0; // of comments, which nest
  for (const code of container.querySelectorAll("code")) {
    const text = code.textContent;
    const runs = [];
    const scanner = new RegExp(TOKEN);
    for (let match; (match = scanner.exec(text)); ) {
      let token = match[0];
      if (depth > 0 && /^("|\/\/)/.test(token)) [token, scanner.lastIndex] = [token[0], match.index + 1];
      if (token === "/*") depth++;
      const kind = depth > 0 ? "comment" : kindOf(token, keywords);
      if (token === "*/" && depth > 0) depth--;
      if (runs.at(-1)?.kind === kind) runs.at(-1).text += token;
      else runs.push({ kind, text: token });
    }
    code.style.setProperty("--indent", text.length - text.trimStart().length);
    code.replaceChildren();
    for (const { kind, text } of runs)
      code.append(kind ? Object.assign(document.createElement("span"), { className: kind, textContent: text }) : text);
  }
}

for (const file of document.querySelectorAll(".file"))
  colour(file, file.querySelector("h3").textContent.endsWith(".sax") ? "sax" : "seax");
colour(panes[1].scroller, "ir");
colour(panes[2].scroller, "c");
