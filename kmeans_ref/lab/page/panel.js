// Draws what stands beside the plot: the step's story, the objective's curve and the source.
import { $, html, number, svg } from "./dom.js";

export function drawPanel(scene, frames) {
  const { state, source } = frames.at(-1);
  $("title").textContent = state.iteration ? `Iteration ${state.iteration}: ${state.title}` : state.title;
  $("text").textContent = state.text || scene.lesson;
  $("measure").textContent = scene.method === "mixture" ? "Log likelihood" : "Objective (sum of squares)";
  $("objective").textContent = state.objective === null ? "" : number(state.objective);
  drawCurve(frames.map((frame) => frame.state.objective).filter((value) => value !== null));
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
  const middle = lit.length ? (lit[0].offsetTop + lit[lit.length - 1].offsetTop + 24) / 2 : 0;
  pane.scrollTop = Math.min(middle - pane.clientHeight / 2, lit[0]?.offsetTop ?? 0);
}
