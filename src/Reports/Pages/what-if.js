// The what-if on a study's card.
"use strict";

const THREE_DIGITS = { maximumSignificantDigits: 3, compactDisplay: "long" };

class WhatIf {
  constructor(model) {
    this.model = model;
    this.form = byId("what-if");
    this.fields = [...this.form.querySelectorAll("input")];
    this.firstDriver = model.isProduction ? 0 : model.inputs;
    this.form.addEventListener("input", () => this.answer());
  }

  startFrom(start) {
    this.start = start;
    this.form.hidden = !start;
    if (!start) return;
    this.fields.forEach((field, q) => (field.value = start.values[this.firstDriver + q]));
    this.answer();
  }

  answer() {
    const { model, start } = this;
    const drivers = this.fields.map((field) => field.valueAsNumber);
    const own = start.values.slice(this.firstDriver, this.firstDriver + drivers.length);
    const rowOf = (values, given) => values.toSpliced(this.firstDriver, given.length, ...given);
    const corrected = (given) => rowOf(start.values, given.map((driver, q) => driver * start.corrections[q]));
    const longRun = (given) => possibleResponseOf(model, corrected(given), start.context);
    const level = (given) => possibleResponseOf(model, rowOf(model.support.means, given), model.meanContext);

    const isComplete = drivers.every(Number.isFinite);
    const expected = isComplete ? longRun(drivers) : NaN;
    const { low, high } = model.errors ?? {};
    this.show("long-run", { estimate: expected, low: low * expected, high: high * expected }, longRun(own));

    const growth = Number.isNaN(expected) ? NaN : (level(drivers) / level(own)) ** model.forecastSlope;
    const { estimate, low: least, high: most } = start.forecast ?? {};
    this.show("short-run", { estimate: growth * estimate, low: growth * least, high: growth * most }, estimate);

    byId("incomplete").hidden = isComplete;
    byId("impossible").hidden = !isComplete || !Number.isNaN(expected);
    byId("beyond").hidden = Number.isNaN(expected) || isWithinData(model, corrected(drivers));
  }

  show(id, { estimate, low, high }, unchanged) {
    const line = byId(id);
    const change = estimate - unchanged;
    line.hidden = Number.isNaN(estimate);
    line.querySelector("b").textContent = this.money(estimate);
    line.querySelector(".interval").hidden = !Number.isFinite(low + high);
    line.querySelector(".interval span").textContent = `${this.money(low)} to ${this.money(high)}`;
    line.querySelector(".change").hidden = !change;
    line.querySelector(".change b").textContent = (change > 0 ? "+" : "") + this.money(change);
  }

  money(amount) {
    const notation = Math.abs(amount) < 999.5e3 ? "standard" : "compact";
    const size = Math.abs(amount).toLocaleString("en", { ...THREE_DIGITS, notation });
    return `${amount < 0 ? "-" : ""}${this.form.dataset.sign}${size}`;
  }
}
