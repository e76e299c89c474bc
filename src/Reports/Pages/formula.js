// Evaluates a Formula, as the models in the library do. A point has every column in the data's units, inputs first.
"use strict";

const FARTHEST_BEND = 1.25;
const LEAST_INPUT = 1e-30;
const ROUNDING = 1e-9;

/** The planes have seven digits, so a point this far outside a wall may be on it. */
const WALL_TOLERANCE = 1e-6;

const sum = (values) => values.reduce((total, value) => total + value, 0);

function anchorCost({ fixedCost, terms }, outputs) {
  const costOf = ({ gauge, prices, knot, power, coefficient }) => {
    const priced = prices.map((price, q) => price * Math.max(0, outputs[q]));
    const past = { Sum: sum(priced), Length: Math.hypot(...priced), Peak: Math.max(...priced) }[gauge] - knot;
    const within = Math.min(past, FARTHEST_BEND);
    return past < 0 ? 0 : coefficient * within ** (power - 1) * (within + power * (past - within));
  };
  return fixedCost + sum(terms.map(costOf));
}

function cesValue({ scales, offsets, constant, terms }, inputs) {
  const scaled = scales.map((scale, k) => Math.max(LEAST_INPUT, inputs[k] / scale + offsets[k]));
  const valueOf = ({ rho, weights, power, coefficient }) => {
    const mean = sum(scaled.map((input, k) => weights[k] * (rho === 0 ? Math.log(input) : input ** rho)));
    return coefficient * Math.exp(power * (rho === 0 ? mean : Math.log(mean) / rho));
  };
  return constant + sum(terms.map(valueOf));
}

/** A ray of inputs must pass every plane, and a ray of output must pass none. */
function planesMultiple(planes, { point, ray, isProduction }) {
  const along = (plane, vector) => vector.reduce((total, value, column) => total + plane[column + 1] * value, 0);
  let multiple = isProduction ? Infinity : -Infinity;
  for (const plane of planes) {
    const inside = plane[0] + along(plane, point);
    const rate = along(plane, ray);
    if (rate !== 0) multiple = (isProduction ? Math.min : Math.max)(multiple, -inside / rate);
    else if (inside < -WALL_TOLERANCE) return NaN;
  }
  return multiple;
}

function shapeMultiple(formula, query) {
  const outputs = query.point.slice(query.inputs);
  switch (formula.kind) {
    case "planes":
      return planesMultiple(formula.planes, query);
    case "anchor":
      return anchorCost(formula.anchor, outputs);
    case "ces":
      return cesValue(formula.sum, query.point);
    case "mean": {
      const mean = sum(formula.parts.map((part, at) => formula.weights[at] * multipleOf(part, query)));
      return Math.max(formula.floor, mean);
    }
    default: {
      const ofCost = { ...query, inputs: 1, point: [0, ...outputs], ray: [1, ...outputs.map(() => 0)] };
      return multipleOf(formula.cost, ofCost) / cesValue(formula.index, query.ray);
    }
  }
}

/** How many times the query's ray must be added to its point, to reach the frontier of its context. */
function multipleOf(formula, query) {
  const terms = formula.terms.map(({ name, coefficient, mean }) => coefficient * (query.context[name] - mean));
  const shift = formula.shift + sum(terms);
  if (!formula.step) return Math.exp(shift) * shapeMultiple(formula, query);
  return shapeMultiple(formula, { ...query, point: query.point.map((value, c) => value + shift * formula.step[c]) });
}

/** The cost of a row's outputs, or the output of its inputs. Several inputs keep their mix, and give their index. */
function responseOf(model, values, context) {
  const { inputs, isProduction, support } = model;
  const isAsked = (column) => column < inputs !== isProduction;
  const hasMix = inputs > 1 && !isProduction;
  const point = values.map((value, column) => (isAsked(column) ? 0 : value));
  const ray = values.map((value, column) => (isAsked(column) ? (hasMix ? value : 1) : 0));
  const size = hasMix ? (100 * sum(ray.slice(0, inputs).map((input, k) => input / support.means[k]))) / inputs : 1;
  return size * multipleOf(model.function, { inputs, isProduction, context, point, ray });
}

/** NaN for a response of zero or less, and for one on a plane that is all but upright. */
function possibleResponseOf(model, values, context) {
  const STEP_BACK = 1e-5;
  const response = responseOf(model, values, context);
  const asked = model.isProduction ? model.inputs : 0;
  const isUpright = values.some((value, column) => {
    const before = responseOf(model, values.with(column, value - STEP_BACK * model.range[column]), context);
    return response - before > model.uprightSlope * STEP_BACK * model.range[asked];
  });
  return isUpright || !Number.isFinite(response) || (response <= 0 && model.minimum[asked] > 0) ? NaN : response;
}

/** Whether some producers were like a row in each column, in size and in mix. */
function isWithinData({ inputs, isProduction, minimum, range, support }, values) {
  const columns = [...values.keys()];
  const [ofInputs, ofOutputs] = [columns.slice(0, inputs), columns.slice(inputs)];
  const sides = isProduction ? [ofInputs] : inputs === 1 ? [ofOutputs] : [ofInputs, ofOutputs];
  const measures = sides.flatMap((side) => {
    const scaled = side.map((c) => values[c] / (support.means[c] > 0 ? support.means[c] : range[c]));
    const angle = (first, second) => (first === 0 && second === 0 ? NaN : Math.atan2(first, second));
    return [sum(scaled), ...scaled.flatMap((first, at) => scaled.slice(0, at).map((second) => angle(first, second)))];
  });
  const isBeyond = (value, least, greatest) => value + ROUNDING < least || value - ROUNDING > greatest;
  return (
    !sides.flat().some((c) => isBeyond((values[c] - minimum[c]) / range[c], 0, 1)) &&
    !measures.some((measure, at) => isBeyond(measure, support.least[at], support.greatest[at]))
  );
}
