// The period selector, the names on hover and the search. Users' text reaches the page through textContent alone.

const MOST_MATCHES = 6;
const byId = (id) => document.getElementById(id);

function element(tag, text, className = "") {
  return Object.assign(document.createElement(tag), { textContent: text, className });
}

function shape(tag, attributes) {
  const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  return made;
}

/** A label above a place in a plot. It leans away from the nearer side, so that it stays within the plot. */
function label(text, [left, top], className) {
  const made = element("span", text, className);
  Object.assign(made.style, { left: `${left}%`, top: `${top}%`, translate: `${-left}% calc(-100% - 10px)` });
  return made;
}

function watchSelector(selector) {
  const show = () => {
    for (const part of document.querySelectorAll(".fold [data-period]")) {
      const { period } = part.dataset;
      part.hidden = selector.value !== "" && period !== "" && period !== selector.value;
    }
  };
  selector.addEventListener("change", show);
  show();
}

/** The browser's own tooltip is slow to come, so a point's title gives way to a label. */
function titleOf(dot) {
  dot.dataset.title ??= dot.textContent;
  dot.replaceChildren();
  return dot.dataset.title;
}

function watchDots(area) {
  let tip;
  area.addEventListener("pointerout", () => tip?.remove());
  area.addEventListener("pointerover", ({ target }) => {
    tip?.remove();
    if (target.tagName !== "circle" || !titleOf(target)) return;
    const spot = ["cx", "cy"].map((name) => parseFloat(target.getAttribute(name)));
    tip = label(titleOf(target), spot, "tip");
    area.append(tip);
  });
}

/** Without case, accents or punctuation. */
function folded(text) {
  return text.normalize("NFD").replace(/[\p{M}\p{P}]/gu, "").replace(/\s+/g, " ").toLowerCase().trim();
}

class Finder {
  constructor() {
    const { units, entries } = JSON.parse(byId("units").textContent);
    this.entries = entries;
    this.units = units.map(([id, name, rows, verdicts]) => {
      const title = name ? `${name} (${id})` : id;
      return { id, title, rows, verdicts, names: [folded(id), folded(name)], key: folded(title) };
    });
    this.area = document.querySelector(".lead .area");
    byId("search").addEventListener("input", () => this.search());
    this.area?.addEventListener("click", ({ target }) => this.choose(target));
  }

  choose(dot) {
    if (dot.tagName !== "circle") return;
    const title = titleOf(dot);
    const unit = this.units.find((each) => each.title === title || each.id === title);
    if (!unit) return;
    byId("search").value = unit.id;
    this.offer([unit]);
  }

  /** Every word must occur. A whole id or name comes first, and then those that start with what was typed. */
  search() {
    const typed = folded(byId("search").value);
    const words = typed.split(/\s+/);
    const rank = ({ names }) => (names.includes(typed) ? 2 : Number(names.some((name) => name.startsWith(typed))));
    const found = typed ? this.units.filter(({ key }) => words.every((word) => key.includes(word))) : [];
    this.offer(found.sort((first, second) => rank(second) - rank(first)));
  }

  offer(found) {
    const units = found.slice(0, MOST_MATCHES);
    const buttons = units.map((unit) => element("button", unit.title));
    const show = (chosen) => {
      buttons.forEach((button, at) => button.setAttribute("aria-pressed", at === chosen));
      this.fillCard(units[chosen]);
      if (this.area) this.mark(units[chosen]);
    };
    buttons.forEach((button, at) => button.addEventListener("click", () => show(at)));
    byId("matches").replaceChildren(...(units.length > 1 ? buttons : []));
    this.count(found.length);
    show(0);
    if (found.length > 0) byId("search").scrollIntoView();
  }

  count(matches) {
    const status = byId("match-count");
    const { none, one, several, many } = status.dataset;
    const words = [none, one][matches] ?? (matches > MOST_MATCHES ? many : several);
    status.textContent = byId("search").value.trim() ? words.replace("#", matches.toLocaleString("en")) : "";
  }

  fillCard(unit) {
    const card = byId("card");
    card.hidden = !unit;
    if (!unit) return;
    byId("card-title").textContent = unit.title;
    byId("verdicts").textContent = unit.verdicts.map((verdict) => this.entries[verdict][0]).join(" ");
    let first = 1;
    for (const table of card.querySelectorAll("table")) {
      const headings = [...table.querySelectorAll("th")];
      const lines = unit.rows.map((row) => this.line(row.slice(first), headings));
      table.tBodies[0].replaceChildren(...lines.reverse());
      first += headings.length;
    }
  }

  line(entries, headings) {
    const line = element("tr", "");
    headings.forEach((heading, column) => {
      const [text, below] = this.entries[entries[column]];
      const cell = element("td", text, heading.className);
      cell.dataset.heading = heading.textContent;
      if (below) cell.append(element("small", below));
      line.append(cell);
    });
    return line;
  }

  /** Rings the unit's last place, and draws its path there. */
  mark(unit) {
    this.area.querySelectorAll(".mark").forEach((part) => part.remove());
    const rows = unit?.rows.filter(([spot]) => spot) ?? [];
    if (rows.length === 0) return;
    const path = shape("svg", { class: "mark" });
    rows.forEach(([[left, top]], at) => {
      const [x1, y1] = rows[Math.max(0, at - 1)][0].map((percent) => `${percent}%`);
      const [x2, y2] = [`${left}%`, `${top}%`];
      path.prepend(shape("line", { x1, y1, x2, y2 }));
      path.append(shape("circle", { cx: x2, cy: y2, r: at === rows.length - 1 ? 7 : 3.5 }));
    });
    const [spot, period] = rows.at(-1);
    const hasPeriods = byId("card").querySelector("table").querySelector("th.label") !== null;
    const text = hasPeriods ? `${unit.title}, ${this.entries[period][0]}` : unit.title;
    this.area.append(path, label(text, spot, "mark tip"));
  }
}

document.querySelectorAll("[data-needs-script]").forEach((part) => (part.hidden = false));
document.querySelectorAll(".area").forEach(watchDots);
if (byId("period")) watchSelector(byId("period"));
if (byId("units")) new Finder();
