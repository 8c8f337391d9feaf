// Draws what stands beside the plot: the step's story, the objective's curve and the source.
import { $, html, number, svg } from "./dom.js";

// The other steps only carry the last value along, which would look like a lack of progress.
const MEASURING = ["assign", "update", "expect"];

export function drawPanel(scene, frames) {
  const { state, source } = frames.at(-1);
  $("title").textContent = state.iteration ? `Iteration ${state.iteration}: ${state.title}` : state.title;
  const showsFailure = state.stopped && scene.title.startsWith("Failure") && scene.isPreset;
  $("text").textContent = showsFailure || !state.text ? scene.lesson : state.text;
  $("measure").textContent = scene.method === "mixture" ? "Log likelihood" : "Objective (sum of squares)";
  $("objective").textContent = state.objective === null ? "" : number(state.objective);
  const measured = frames.map((frame) => frame.state).filter(({ phase }) => MEASURING.includes(phase));
  drawCurve(measured.map((state) => state.objective).filter((value) => value !== null));
  drawSource(source);
}

function drawCurve(values) {
  const { width, height } = $("curve").getBoundingClientRect();
  const [low, high] = [Math.min(...values), Math.max(...values)];
  const points = values.map((value, i) => [
    10 + (i / Math.max(values.length - 1, 10)) * (width - 20),
    8 + ((high - value) / (high - low || 1)) * (height - 18),
  ]);
  $("curve").replaceChildren(
    svg("polyline", { points: points.join(" ") }),
    ...points.map(([cx, cy], i) => svg("circle", { cx, cy, r: i === points.length - 1 ? 6 : 3 })),
  );
}

function drawSource({ file, lines }) {
  const pane = $("source");
  $("source-file").textContent = file;
  pane.replaceChildren(...lines.map(({ number, text, lit }) => {
    const code = html(lit ? "mark" : "code", {}, text.trimStart());
    code.style.marginLeft = `${(text.length - text.trimStart().length) / 2}ch`;
    return html("div", { class: lit ? "lit" : "" }, html("span", {}, number), code);
  }));
  const lit = pane.querySelectorAll(".lit");
  if (!lit.length) {
    // Before the first step, the body matters more than a long list of parameters.
    pane.scrollTop = pane.children[lines.findIndex(({ text }) => text.endsWith(":")) + 1].offsetTop;
    return;
  }
  const last = lit[lit.length - 1];
  const [top, bottom] = [lit[0].offsetTop, last.offsetTop + last.offsetHeight];
  const centred = Math.min((top + bottom - pane.clientHeight) / 2, top);
  pane.scrollTop = [...pane.children].find((line) => line.offsetTop >= centred).offsetTop; // No half lines.
}
