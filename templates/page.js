// Tracing, provisions, filter and search. A user's text is only ever set as text, never parsed.
"use strict";

const MOST_LISTED = 200;
const byId = (id) => document.getElementById(id);
const { sheets, clauses, lines } = JSON.parse(byId("cd-data").textContent);
const symbols = byId("cd-symbols").content.children;
const [main, panel, details] = [document.querySelector("main"), byId("cd-panel"), byId("cd-details")];
const [search, filter, ratio, working] = ["search", "filter", "ratio", "working"].map((id) => byId(`cd-${id}`));

// The lines

const byAnchor = new Map();
lines.forEach((line, index) => Object.assign(line, { index, users: [] }));
for (const line of lines) {
  line.anchor = sheets[line.sheet].prefix + line.number;
  line.inputs = (line.inputs ?? []).map((index) => lines[index]);
  line.parts = line.parts?.map((index) => lines[index]);
  line.clauses = (line.clauses ?? []).map((index) => clauses[index]);
  line.inputs.forEach((input) => input.users.push(line));
  byAnchor.set(line.anchor, line);
}
const checks = lines.filter((line) => line.status && !line.trial);

/** The lines one step away from these, by "inputs" or by "users". */
function next(starts, direction) {
  const own = new Set(starts);
  return [...new Set(starts.flatMap((line) => line[direction]))].filter((line) => !own.has(line));
}

function reached(starts, direction) {
  const found = new Set(starts);
  for (const line of found) line[direction].forEach((each) => found.add(each));
  starts.forEach((line) => found.delete(line));
  return [...found].sort((a, b) => a.index - b.index);
}

const tableOf = (line) => byAnchor.get(sheets[line.sheet].prefix + line.number.split("/")[0]);
const summaryRow = (line) => byId(sheets[line.sheet].anchor).querySelector(`[data-check="${line.index}"]`);

/** Its entry or cell. A sheet in summary detail shows a check only in its summary, and most steps not at all. */
function elementOf(line) {
  const rowOf = (each) => byId(each.anchor).closest("[data-of]");
  return rowOf(line) ?? rowOf(tableOf(line)) ?? (line.status ? summaryRow(line) : null);
}

// Highlights

let lit = [];
let returnTo = null;

function light(elements, name) {
  for (const element of elements) {
    if (!element) continue;
    element.classList.add(name);
    lit.push([element, name]);
  }
}

function clear() {
  lit.forEach(([element, name]) => element.classList.remove(name));
  lit = [];
  details.replaceChildren();
  panel.classList.remove("cd-open");
}

function reveal(element) {
  keep(element);
  // Twice, since the sheets around it take their true heights only once they are in view.
  const scroll = () => element.scrollIntoView({ block: element.matches("section, h2") ? "start" : "center" });
  scroll();
  requestAnimationFrame(() => requestAnimationFrame(scroll));
}

// The panel

function make(tag, className, ...children) {
  const element = document.createElement(tag);
  if (className) element.className = className;
  element.append(...children.filter(Boolean));
  return element;
}

function show(...children) {
  details.replaceChildren(...children.flat().filter(Boolean));
  panel.classList.add("cd-open");
  panel.scrollTop = 0;
}

/** in^2 as in², except in a text. */
const raised = (value) => (value.startsWith('"') ? value : value.replace(/\^(\d)(?!\d)/g, (_, digit) => "⁰¹²³⁴⁵⁶⁷⁸⁹"[digit]));

function statement(line) {
  if (line.status) {
    const mark = make("span", `cd-mark cd-mark-${line.trial ? "trial" : line.status}`, line.status);
    return [line.name, line.value && `, ratio ${line.value}`, " ", mark];
  }
  if (line.symbol === undefined) return [line.name];
  return [symbols[line.symbol].cloneNode(true), line.value && ` = ${raised(line.value)}`];
}

function placeOf(line, from) {
  const sheet = line.sheet === from?.sheet ? "" : sheets[line.sheet].name;
  return `${sheet} ${tableOf(line).number}`.trim();
}

function linkTo(anchor, place, ...children) {
  const link = make("a", "cd-choice", make("small", "", place), make("span", "", ...children));
  link.href = `#${encodeURI(anchor)}`;
  return link;
}

function lineLink(line, from) {
  const words = [line.words, line.trial && "in a rejected trial"].filter(Boolean).join(", ");
  return linkTo(line.anchor, placeOf(line, from), ...statement(line), words && make("small", "", words));
}

function listOf(items, className, toElement) {
  const list = make("ul", className, ...items.slice(0, MOST_LISTED).map((item) => make("li", "", toElement(item))));
  if (items.length > MOST_LISTED) list.append(make("li", "cd-aside", `and ${items.length - MOST_LISTED} more`));
  return list;
}

function clauseLink(anchor) {
  const card = byId(anchor);
  return linkTo(anchor, card.querySelector("li b").textContent.split(" ")[0], card.querySelector("h3").textContent);
}

function selectLine(line) {
  const own = line.parts ?? [line];
  const [sources, users] = [next(own, "inputs"), next(own, "users")];
  const [above, below] = [reached(own, "inputs"), reached(own, "users")];
  light(above.map(elementOf), "cd-far-source");
  light(below.map(elementOf), "cd-far-user");
  light(sources.map(elementOf), "cd-source");
  light(users.map(elementOf), "cd-user");
  light([line, ...own].map(elementOf), "cd-selected");
  light(byId(sheets[line.sheet].anchor).querySelectorAll(`[data-line="${line.index}"]`), "cd-same");

  const links = (found, className) => listOf(found, className, (each) => lineLink(each, line));
  const group = (title, found, className) => (found.length ? [make("h4", "", title), links(found, className)] : []);
  const givens = above.filter((each) => !each.inputs.length);
  const cited = [...new Set([line, ...own].flatMap((each) => each.clauses))];
  const facts = [
    sheets[line.sheet].name,
    `Line ${tableOf(line).number}`,
    line.case && `worked for ${line.case}`,
    line.key && `given as ${line.key}`,
    line.governs && "governs its sheet",
    line.trial && "in a rejected trial, outside the verdict",
    !elementOf(line) && "not shown, as its sheet is in summary",
  ];
  show(
    make("h3", "", ...statement(line)),
    line.words && make("p", "", line.words),
    make("p", "cd-aside", facts.filter(Boolean).join(" · ")),
    cited.length ? [make("h4", "", "Provisions"), listOf(cited, "", clauseLink)] : [],
    line.internal && make("p", "", "The member sets or solves for this itself, so no formula leads further back."),
    group("Comes from", sources, "cd-sources"),
    above.length > sources.length &&
      make("details", "", make("summary", "", `Rests on ${counted(givens.length, "starting value")}`), links(givens, "cd-sources")),
    group("Used by", users, "cd-users"),
    !users.length && !line.status && make("h4", "", "No later formula uses it"),
    !line.status && sheets[line.sheet].kind && make("p", "cd-aside", "Only printed formulas are traced; the member’s own analysis may read it too."),
    group("Further checks that rest on it", below.filter((each) => each.status && !users.includes(each)), "cd-users"),
  );
}

function selectClause(card) {
  light(lines.filter((line) => line.clauses.includes(card.id)).map(elementOf), "cd-selected");
  const copy = card.cloneNode(true);
  copy.removeAttribute("id");
  show(copy);
}

const counted = (count, noun) => `${count} ${noun}${count === 1 ? "" : "s"}`;

// Going to an address

function decoded(hash) {
  try {
    return decodeURIComponent(hash.slice(1));
  } catch {
    return "";
  }
}

/** Returns whether anything is now selected. */
function visit(anchor, scroll) {
  const [line, target] = [byAnchor.get(anchor), byId(anchor)];
  clear();
  if (line) {
    selectLine(line);
    const element = elementOf(line) ?? byId(sheets[line.sheet].anchor);
    if (scroll) {
      reveal(element);
      returnTo = element;
    }
  } else if (target?.matches(".cd-card")) {
    selectClause(target);
  } else if (target) {
    reveal(target);
  }
  return panel.classList.contains("cd-open");
}

function go(anchor, scroll) {
  if (decoded(location.hash) !== anchor) history.pushState(null, "", `#${encodeURI(anchor)}`);
  return visit(anchor, scroll);
}

function focusOn(element) {
  const target = element.matches("a") ? element : (element.querySelector(":scope > .cd-band .cd-label a") ?? element);
  if (!target.matches("a")) target.tabIndex = -1;
  target.focus({ preventScroll: true });
}

function close() {
  clear();
  search.value = "";
  history.replaceState(null, "", location.href.split("#")[0]);
  if (returnTo) focusOn(returnTo);
}

document.addEventListener("click", (event) => {
  if (event.ctrlKey || event.metaKey || event.shiftKey) return;
  const link = event.target.closest("a");
  if (link) {
    if (!link.getAttribute("href").startsWith("#")) return;
    event.preventDefault();
    const [anchor, isInPanel] = [decoded(link.hash), panel.contains(link)];
    if (!isInPanel) returnTo = link;
    const isOpen = go(anchor, !link.closest(".cd-label"));
    const isByKeyboard = event.detail === 0;
    if (!isOpen) focusOn(byId(anchor));
    else if (isByKeyboard || isInPanel) panel.focus({ preventScroll: true });
    return;
  }
  const element = event.target.closest("[data-line], [data-of], [data-check]");
  if (!element || !getSelection().isCollapsed) return;
  const { line, of, check } = element.dataset;
  returnTo = element.closest("[data-of]") ?? element;
  go(lines[line ?? of ?? check].anchor, false);
});

document.addEventListener("keydown", (event) => {
  if (event.key === "Escape") close();
  if (event.key === "/" && !event.target.matches("input, select") && !event.ctrlKey && !event.metaKey) {
    event.preventDefault();
    search.select();
  }
});

// The filter

const FILTERS = {
  governs: (check) => check.governs,
  fails: (check) => check.status === "NG",
  // A failure that has no ratio is never hidden.
  ratio: (check) => check.ratio > Number(ratio.value) || (check.status === "NG" && check.ratio === undefined),
};
let kept = [];

function keep(element) {
  for (let each = element; each && each !== main; each = each.parentElement) {
    each.classList.add("cd-kept");
    kept.push(each);
  }
}

function applyFilter() {
  const test = FILTERS[filter.value];
  kept.forEach((element) => element.classList.remove("cd-kept"));
  kept = [];
  main.classList.toggle("cd-filtered", Boolean(test));
  ratio.hidden = filter.value !== "ratio";
  byId("cd-working-label").hidden = !test;
  const found = test ? checks.filter(test) : [];
  byId("cd-count").textContent = test ? `${found.length} of ${counted(checks.length, "check")}` : "";
  if (!test) return;
  const shown = new Set([...found, ...(working.checked ? reached(found, "inputs") : [])].map(tableOf));
  for (const element of main.querySelectorAll(".cd-body > [data-of], [data-check]")) {
    if (shown.has(lines[element.dataset.of ?? element.dataset.check])) keep(element);
  }
  scrollTo(0, 0);
}

// Search

const plain = (text) => text.normalize("NFKC").toLowerCase().replace(/[_'′’,]/g, "").replaceAll("−", "-").replaceAll("ϕ", "φ");
let searchable = null;

/** With a space between cells, and between a number and its heading. */
function wordsIn(node) {
  if (node.nodeType === Node.TEXT_NODE || node.localName === "math") return node.textContent;
  return [...node.childNodes].map(wordsIn).join(" ");
}

function indexed() {
  const items = [];
  const titles = new Map(clauses.map((anchor) => [anchor, byId(anchor).querySelector("h3").textContent]));
  for (const line of lines) {
    const cited = line.clauses.map((anchor) => titles.get(anchor));
    const texts = [placeOf(line), line.name, line.value, line.words, line.key, ...cited, byId(line.anchor).textContent];
    const names = [line.name, line.number, line.symbol === undefined ? "" : symbols[line.symbol].textContent];
    items.push({ line, names: names.map(plain), text: plain(texts.filter(Boolean).join(" ")) });
  }
  const others = ".cd-span-4, .cd-body .cd-title, .cd-entry:not([data-of]), figcaption, .cd-bound, .cd-item, " +
    ".cd-grid:not([data-of]) tbody tr:not([data-check], :has(.cd-item))";
  for (const element of main.querySelectorAll(others)) {
    const words = wordsIn(element).replace(/\s+/g, " ").trim();
    items.push({ element, words, names: [], text: plain(words) });
  }
  return items;
}

function resultLink({ line, element, words }) {
  if (line) return lineLink(line);
  const anchor = element.closest(".cd-sheet").id;
  const place = Object.values(sheets).find((sheet) => sheet.anchor === anchor)?.name;
  const button = make("button", "cd-choice", make("small", "", place), make("span", "", words.slice(0, 140)));
  button.addEventListener("click", () => {
    light([element], "cd-selected");
    reveal((returnTo = element));
  });
  return button;
}

function applySearch() {
  const query = plain(search.value).trim();
  clear();
  if (!query) return;
  const words = query.split(/\s+/);
  const found = (searchable ??= indexed()).filter((item) => words.every((word) => item.text.includes(word) || item.names.includes(word)));
  const isNamed = (item) => words.some((word) => item.names.includes(word));
  const ranked = [...found.filter(isNamed), ...found.filter((item) => !isNamed(item))];
  const heading = make("h3", "", found.length ? counted(found.length, "result") : "Nothing found");
  heading.setAttribute("role", "status");
  show(heading, listOf(ranked, "", resultLink));
}

// Start

[filter, ratio, working].forEach((control) => control.addEventListener("input", applyFilter));
search.addEventListener("input", applySearch);
search.addEventListener("focus", () => search.value && applySearch());
search.addEventListener("keydown", (event) => {
  if (event.key !== "Enter" && event.key !== "ArrowDown") return;
  event.preventDefault();
  details.querySelector(".cd-choice")?.focus();
});
byId("cd-close").addEventListener("click", close);
byId("cd-go")?.addEventListener("change", ({ target }) => target.value && go(target.value, true));
byId("cd-go")?.addEventListener("blur", ({ target }) => (target.value = ""));
addEventListener("hashchange", () => visit(decoded(location.hash), true));
document.body.classList.add("cd-live");
byId("cd-tools").hidden = panel.hidden = false;
applyFilter();
if (location.hash) visit(decoded(location.hash), true);
