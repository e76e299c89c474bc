// The search, the card and the table of all producers.
"use strict";

const MOST_MATCHES = 6;

async function readData() {
  const bytes = Uint8Array.from(atob(byId("producers").textContent), (letter) => letter.charCodeAt(0));
  const data = await new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"))).json();
  for (const producer of data.producers) {
    producer.title = producer.name ? `${producer.name} (${producer.id})` : producer.id;
    producer.names = [producer.id, producer.name, producer.title].map(folded);
    producer.rows = producer.rows.map((row) => Object.assign(data.rows[row], { producer }));
  }
  return data;
}

/** Without case, accents or punctuation. */
function folded(text) {
  return text.normalize("NFD").replace(/[\p{M}\p{P}]/gu, "").replace(/\s+/g, " ").toLowerCase().trim();
}

/** Gives a table its rows. A cell is a text or an element, and any text that stands below it. */
function fill(table, rows) {
  const headings = [...table.querySelectorAll("th")];
  const body = element("tbody", "");
  for (const cells of rows) {
    const line = body.appendChild(element("tr", ""));
    cells.forEach(([content, below], column) => {
      const cell = line.appendChild(element("td", "", headings[column].className));
      cell.dataset.heading = headings[column].textContent;
      cell.append(content, below ? element("small", below) : "");
    });
  }
  table.tBodies[0].replaceWith(body);
}

class Finder {
  constructor({ rows, producers, whatIf }) {
    this.rows = rows;
    this.producers = producers;
    this.whatIf = whatIf && new WhatIf(whatIf);
    this.area = document.querySelector(".lead .area");
    byId("search").addEventListener("input", () => this.search());
    this.area?.addEventListener("click", ({ target }) => {
      if (target.tagName === "circle") this.choose(this.producers.find(({ title }) => title === titleOf(target)));
    });

    // The reader may have typed while the data were being unpacked.
    this.search();
  }

  choose(producer) {
    if (!producer) return;
    byId("search").value = producer.id;
    this.offer([producer]);
  }

  /** A row of the first table, after a name that opens its producer's card. */
  named({ producer, cells }) {
    const name = element("button", producer.title, "name");
    name.addEventListener("click", () => this.choose(producer));
    return [[name], ...cells[0]];
  }

  /** Every word must occur. A whole id or name comes first, and then those that start with what was typed. */
  search() {
    const typed = folded(byId("search").value);
    const words = typed.split(" ");
    const rank = ({ names }) => (names.includes(typed) ? 2 : Number(names.some((name) => name.startsWith(typed))));
    const found = typed ? this.producers.filter(({ names }) => words.every((word) => names.at(-1).includes(word))) : [];
    this.offer(found.sort((first, second) => rank(second) - rank(first)));
  }

  offer(found) {
    const producers = found.slice(0, MOST_MATCHES);
    const buttons = producers.map((producer) => element("button", producer.title));
    const show = (chosen) => {
      buttons.forEach((button, at) => button.setAttribute("aria-pressed", at === chosen));
      this.fillCard(producers[chosen]);
      if (this.area) this.mark(producers[chosen]);
    };
    buttons.forEach((button, at) => button.addEventListener("click", () => show(at)));
    byId("matches").replaceChildren(...(producers.length > 1 ? buttons : []));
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

  fillCard(producer) {
    byId("card").hidden = !producer;
    if (!producer) return;
    const { verdicts, start } = producer.notes;
    byId("card-title").textContent = producer.title;
    byId("verdicts").textContent = verdicts.join(" ");
    for (const [at, table] of byId("own").querySelectorAll("table").entries())
      fill(table, producer.rows.map((row) => row.cells[at]).reverse());
    byId("alike").hidden = producer.alike.length === 0;
    fill(byId("alike").querySelector("table"), producer.alike.map((row) => this.named(this.rows[row])));
    this.whatIf?.startFrom(start);
  }

  /** Rings the producer's last place, and draws its path there. */
  mark(producer) {
    this.area.querySelectorAll(".mark").forEach((part) => part.remove());
    const rows = producer?.rows.filter(({ spot }) => spot) ?? [];
    if (rows.length === 0) return;
    const path = shape("svg", { class: "mark" });
    const places = rows.map(({ spot }) => [`${spot.left}%`, `${spot.top}%`]);
    places.forEach(([x2, y2], at) => {
      const [x1, y1] = places[Math.max(0, at - 1)];
      path.prepend(shape("line", { x1, y1, x2, y2 }));
      path.append(shape("circle", { cx: x2, cy: y2, r: at === rows.length - 1 ? 7 : 3.5 }));
    });
    const { spot, cells } = rows.at(-1);
    const [[[period]]] = cells;
    const hasPeriods = byId("own").querySelector("th").className === "label";
    this.area.append(path, label(hasPeriods ? `${producer.title}, ${period}` : producer.title, spot, "mark tip"));
  }
}

/** A figure that does not exist comes last, whichever way the table is sorted. */
function sortedBy(producers, column, sign) {
  const collator = new Intl.Collator("en", { numeric: true });
  const textOf = (producer) => producer.rows.at(-1).cells[0][column - 1][0];
  const keyOf = (producer) => (column === 0 ? producer.title : (producer.order[column - 1] ?? textOf(producer)));
  const isMissing = (key) => ["NaN", "Infinity", "-Infinity"].includes(key);
  const compare = (first, second) =>
    isMissing(first) - isMissing(second) ||
    sign * (typeof first === "number" ? first - second : collator.compare(first, second));
  return producers.toSorted((first, second) => compare(keyOf(first), keyOf(second)));
}

function watchTableOfAll(fold, finder) {
  const table = fold.querySelector("table");
  const headings = [...table.querySelectorAll("th")];
  const list = (producers) => fill(table, producers.map((producer) => finder.named(producer.rows.at(-1))));
  headings.forEach((heading, column) => {
    const button = element("button", "");
    button.append(...heading.childNodes);
    heading.append(button);
    button.addEventListener("click", () => {
      const isDescending = heading.getAttribute("aria-sort") === "ascending";
      headings.forEach((each) => each.removeAttribute("aria-sort"));
      heading.setAttribute("aria-sort", isDescending ? "descending" : "ascending");
      list(sortedBy(finder.producers, column, isDescending ? -1 : 1));
    });
  });
  if (fold.open) list(finder.producers);
  else fold.addEventListener("toggle", () => list(finder.producers), { once: true });
}

if (byId("producers")) readData().then((data) => watchTableOfAll(byId("all"), new Finder(data)));
