// Distances, means and sums of squares, and the list arithmetic that the other topics share.
"use strict";

const sum = (values) => values.reduce((total, value) => total + value, 0);
const sumOfSquares = (values) => sum(values.map((value) => value * value));
const mean = (values) => sum(values) / values.length;

// Math.min(...values) overflows the stack on a long list.
const least = (values) => values.reduce((a, b) => Math.min(a, b));
const greatest = (values) => values.reduce((a, b) => Math.max(a, b));

const pick = (list, indices) => indices.map((i) => list[i]);
const columns = (rows) => rows[0].map((_, j) => rows.map((row) => row[j]));
const meanRow = (rows) => columns(rows).map(mean);
const squaredDistance = (a, b) => sumOfSquares(a.map((x, j) => x - b[j]));

const DISTANCES = {
  // A plain sum of squares can vanish for distinct rows, and `assign` would then never end.
  euclidean: (a, b) => a.reduce((length, x, j) => Math.hypot(length, x - b[j]), 0),
  manhattan: (a, b) => sum(a.map((x, j) => Math.abs(x - b[j]))),
};

function standardDeviation(values) {
  if (values.length === 1) return 0;
  const center = mean(values);
  return Math.sqrt(sumOfSquares(values.map((value) => value - center)) / (values.length - 1));
}

/** For each cluster, the numbers of its rows, rising. */
function members(labels) {
  const clusters = Array.from({ length: greatest(labels) + 1 }, () => []);
  labels.forEach((label, i) => clusters[label].push(i));
  return clusters;
}

function sumsOfSquares(rows, labels) {
  const clusters = members(labels);
  const overall = meanRow(rows);
  const means = clusters.map((cluster) => meanRow(pick(rows, cluster)));
  const sst = sum(rows.map((row) => squaredDistance(row, overall)));
  const ssw = sum(rows.map((row, i) => squaredDistance(row, means[labels[i]])));
  const ssb = sum(means.map((m, c) => clusters[c].length * squaredDistance(m, overall)));
  // The mean of equal rows can be off by a rounding error, so the rows themselves are compared.
  const allEqual = rows.every((row) => row.every((x, j) => x === rows[0][j]));
  return { sst, ssw, ssb, ssb_sst: allEqual || sst === 0 ? 0 : Math.min(ssb / sst, 1) };
}

module.exports = {
  DISTANCES,
  columns,
  greatest,
  least,
  mean,
  meanRow,
  members,
  pick,
  standardDeviation,
  sum,
  sumOfSquares,
  sumsOfSquares,
};
