// The period selector, the names on hover, and printing. Users' text reaches the page through textContent alone.
"use strict";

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
function label(text, { left, top }, className) {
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
    const [left, top] = ["cx", "cy"].map((name) => parseFloat(target.getAttribute(name)));
    tip = label(titleOf(target), { left, top }, "tip");
    area.append(tip);
  });
}

/** Not every browser lets a style sheet open a fold. The table of all is long, and prints only if it is open. */
function unfoldForPrinting() {
  let folded = [];
  addEventListener("beforeprint", () => {
    folded = [...document.querySelectorAll("details:not([open], #all)")];
    folded.forEach((fold) => (fold.open = true));
  });
  addEventListener("afterprint", () => folded.forEach((fold) => (fold.open = false)));
}

document.querySelectorAll("[data-needs-script]").forEach((part) => (part.hidden = false));
document.querySelectorAll(".area").forEach(watchDots);
if (byId("period")) watchSelector(byId("period"));
unfoldForPrinting();
