// What the page does. page.c says how its lines are linked.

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

// ---- Parts, which are coloured and laid out only when they are needed

const MOST_IN_VIEW = 100; // lines
const unrevealed = new Map();

function reveal(part) {
  for (const colourLine of unrevealed.get(part) ?? []) colourLine();
  if (unrevealed.delete(part)) part.classList.add("revealed");
}

// Until then the height of a part is a guess, so this comes before measuring and scrolling.
function revealAround({ place, index }) {
  for (const line of panes[place].lines.slice(Math.max(index - MOST_IN_VIEW, 0), index + MOST_IN_VIEW))
    reveal(line.element.parentElement);
}

function prepareParts(file, language) {
  const watcher = new IntersectionObserver(
    entries => entries.forEach(entry => entry.isIntersecting && reveal(entry.target)),
    { root: file.closest(".lines"), rootMargin: "100% 0px" });
  const codes = [...file.querySelectorAll("code")];
  planColours(codes, language).forEach((colourLine, index) => {
    const part = codes[index].closest(".part");
    if (!unrevealed.has(part)) {
      unrevealed.set(part, []);
      watcher.observe(part);
    }
    unrevealed.get(part).push(colourLine);
  });
}

for (const file of document.querySelectorAll(".file"))
  prepareParts(file, file.querySelector("h3").textContent.endsWith(".sax") ? "sax" : "seax");
prepareParts(panes[1].scroller, "ir");
prepareParts(panes[2].scroller, "c");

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
  const near = lines.filter(line => line.index < lines[0].index + MOST_IN_VIEW);
  revealAround(lines[0]);
  const view = pane.scroller.getBoundingClientRect();
  const boxes = near.map(line => line.element.getBoundingClientRect());
  const isInView = box => box.top >= view.top + margin && box.bottom <= view.bottom;
  const together = boxes.filter(box => box.bottom - boxes[0].top <= view.height - 2 * margin);
  if (together.length && together.every(isInView)) return;
  const height = together.length ? together.at(-1).bottom - boxes[0].top : view.height;
  pane.scroller.scrollTop += boxes[0].top - view.top - Math.max(margin, (view.height - height) / 3);
}

function explain(sourceLines) {
  const sites = sourceLines.flatMap(line => [...line.element.querySelectorAll(".site")]);
  account.replaceChildren();
  for (const site of sites) {
    const fates = [...site.querySelectorAll("i")].map(fate => meanings.get(fate.dataset.fate));
    const entry = account.appendChild(document.createElement("div"));
    const badge = site.cloneNode(true);
    entry.append(badge, fates.join(" "));
    for (const link of badge.querySelectorAll("a")) {
      link.tabIndex = 0;
      entry.append(" ", link, `: ${link.title}.`);
    }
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
    if (count) bringIntoView(pane, foremost(found[place]));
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
  revealAround(line);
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
  if (!line || event.target.closest("a") || !getSelection().isCollapsed) return;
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

// A link holds its line, or else the pointer would light up whatever has scrolled under it.
document.addEventListener("click", event => {
  const line = panes[0].lines[event.target.dataset.to];
  if (!line) return;
  event.preventDefault();
  hold(line);
  focus(line);
  line.element.scrollIntoView({ block: "center" });
});

// A fate's button goes to the next line that has it.
for (const button of buttons) {
  button.addEventListener("click", () => {
    const badges = panes[0].scroller.querySelectorAll(`[data-fate="${button.dataset.fate}"]`);
    const having = [...badges].map(badge => lineOf.get(badge.closest(".line")));
    const after = current?.place === 0 ? current.index : -1;
    const line = having.find(each => each.index > after) ?? having[0];
    revealAround(line);
    line.element.scrollIntoView({ block: "center" });
    makeTabStop(line);
    show(line);
  });
}

// Tab reaches a line's links in the footer, so that a pane stays one stop.
for (const link of main.querySelectorAll("a")) link.tabIndex = -1;
panes.forEach(pane => pane.lines.length && makeTabStop(pane.lines[0]));
