// The whole method: scale the rows, run Lloyd's algorithm from each start, and keep the best run.
"use strict";

const { checkChoice, checkRows, refuseIf } = require("./errors");
const { DISTANCES, members, pick, sumOfSquares, sumsOfSquares } = require("./geometry");
const { Random } = require("./random");
const { fitScaling, scale, unscale } = require("./scaling");
const { kmeansPlusPlus, randomPartition } = require("./seeding");
const { assign, distancesToCenters, farthest, update } = require("./steps");
const { exceeds, indexOfMin } = require("./ties");

// Equal text means equal numbers: JSON writes every digit, and writes -0 as 0.
const asText = (value) => JSON.stringify(value);
const same = (a, b) => asText(a) === asText(b);

function lloyd(points, firstStart, center, distance, maxIter) {
  const trace = [];
  const cost = (pass) => sumOfSquares(distancesToCenters(points, pass, distance));
  const stop = (stopped, final) => ({ trace, stopped, final, cost: cost(final) });

  let start = firstStart;
  while (trace.length < maxIter) {
    const pass = assign(points, start, distance);
    const previous = trace.at(-1);
    const earlier = trace.findIndex(
      (other) => same(other.centers, pass.centers) && same(other.center_rows, pass.center_rows),
    );
    trace.push(pass);
    if (previous && same(previous.labels, pass.labels)) return stop("converged", pass);
    if (earlier !== -1) {
      const cycle = trace.slice(earlier, -1);
      return stop("cycle", cycle[indexOfMin(cycle.map(cost))]);
    }
    start = update(points, pass.labels, center, distance);
  }
  return stop("max_iter", trace.at(-1));
}

function checkOptions(points, { k, center, init, restarts, distance, max_iter: maxIter }) {
  checkChoice("center", center, ["mean", "medoid"]);
  checkChoice("distance", distance, Object.keys(DISTANCES));
  if (!Array.isArray(init)) checkChoice("init", init, ["kmeans++", "partition"]);
  refuseIf(restarts < 1 || maxIter < 1, "restarts and max_iter must be at least 1");
  const distinct = new Set(points.map(asText)).size;
  refuseIf(k < 1 || k > distinct, `k must be from 1 to ${distinct}, the number of distinct points`);
}

function givenStart(given, k, scaling) {
  checkRows("starting centres", given);
  const p = scaling.offsets.length;
  refuseIf(given.length !== k || given[0].length !== p, `init must be ${k} rows of ${p} values`);
  const centers = scale(given, scaling);
  refuseIf(centers.flat().some((z) => Math.abs(z) > 1e101), "a starting centre is too far away");
  return { center_rows: null, centers };
}

function randomStart(points, { k, center, init }, distance, rng) {
  if (init === "partition") {
    return update(points, randomPartition(points.length, k, rng), center, distance);
  }
  const chosen = kmeansPlusPlus(points, k, distance, rng);
  return { center_rows: center === "medoid" ? chosen : null, centers: pick(points, chosen) };
}

/** `options` holds the fields of the `cluster` operation, spelled as in the specification. */
function cluster(rows, options) {
  const scaling = fitScaling(rows, options.scale);
  const points = scale(rows, scaling);
  checkOptions(points, options);
  const distance = DISTANCES[options.distance];
  const rng = new Random(options.seed);

  const starts = Array.isArray(options.init)
    ? [givenStart(options.init, options.k, scaling)]
    : Array.from({ length: options.restarts }, () => randomStart(points, options, distance, rng));
  let kept = null;
  for (const start of starts) {
    const run = lloyd(points, start, options.center, distance, options.max_iter);
    if (kept === null || exceeds(kept.cost, run.cost)) kept = run;
  }

  const inOwnUnits = (pass) => ({
    ...pass,
    centers: pass.center_rows ? pick(rows, pass.center_rows) : unscale(pass.centers, scaling),
  });
  const { labels } = kept.final;
  return {
    trace: kept.trace.map(inOwnUnits),
    stopped: kept.stopped,
    ...inOwnUnits(kept.final),
    sizes: members(labels).map((rowNumbers) => rowNumbers.length),
    farthest: farthest(distancesToCenters(points, kept.final, distance), labels),
    sum_of_squares: kept.cost,
    ssb_sst: sumsOfSquares(points, labels).ssb_sst,
  };
}

module.exports = { cluster, lloyd };
