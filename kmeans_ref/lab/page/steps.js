// The view "Step and drag". It keeps the scene and the frames that Python has sent for it.
import { $, copies, html } from "./dom.js";
import { startEditing } from "./editing.js";
import { DEFAULTS, linked, linkTo, sceneNamed } from "./link.js";
import { drawPanel } from "./panel.js";
import { ask } from "./python.js";
import { drawCentroids, drawStage } from "./stage.js";

const PACE = 700; // Milliseconds from step to step, when playing.
let scenes, scene, timer, linkTimer;
let shown, frames = []; // The scene on the stage, and its frames so far.
let at = 0, wanted = 0; // The frame on the stage, and the one that was asked for.
let busy = false, seed = 0;

/** Asks for frames until the wanted one is shown. Changes made meanwhile are taken together. */
async function catchUp() {
  if (busy) return;
  busy = true;
  $("steps").ariaBusy = true;
  $("problem").textContent = "";
  try {
    while (shown !== scene || (wanted >= frames.length && !frames.at(-1).state.stopped)) {
      const asked = scene;
      const earlier = shown === asked ? frames : [];
      frames = [...earlier, await ask("step", { ...asked, state: earlier.at(-1)?.state })];
      shown = asked;
      draw();
    }
  } catch (error) {
    complain(error);
  }
  wanted = Math.max(Math.min(wanted, frames.length - 1), 0);
  draw();
  busy = false;
  $("steps").ariaBusy = false;
}

function complain({ message }) {
  pause();
  $("problem").textContent = message[0].toUpperCase() + message.slice(1);
}

function draw() {
  if (!shown || $("steps").hidden) return;
  at = Math.min(wanted, frames.length - 1);
  const sofar = frames.slice(0, at + 1);
  drawStage(shown, sofar);
  if (shown !== scene && busy) drawCentroids(scene.centers); // A drag is ahead of Python.
  const essence = ({ rows, centers, method, scale }) => JSON.stringify([rows, centers, method, scale]);
  drawPanel({ ...shown, isPreset: essence(shown) === essence(sceneNamed(scenes, shown.name)) }, sofar);
  const isOver = Boolean(frames[at].state.stopped);
  $("back").ariaDisabled = $("restart").ariaDisabled = at === 0;
  $("step").ariaDisabled = isOver;
  if (isOver) pause();
  clearTimeout(linkTimer); // Browsers limit how often the address may change.
  linkTimer = setTimeout(() => history.replaceState(null, "", linkTo(scenes, shown, at)), 200);
}

function go(step) {
  wanted = Math.max(step, 0);
  catchUp();
}

function setScene(changed, step = 0) {
  pause();
  clearTimeout(linkTimer);
  scene = changed;
  $("scene").value = scene.name;
  $("k").value = scene.centers.length;
  for (const key in DEFAULTS) $(key).value = scene[key];
  for (const label of document.querySelectorAll("[data-method]")) label.hidden = label.dataset.method !== scene.method;
  go(step);
}

function setTool(tool) {
  $("tool").value = $("stage").dataset.tool = tool;
}

function pause() {
  timer = clearInterval(timer);
  $("play").textContent = "Play";
}

function play() {
  go(frames[at]?.state.stopped ? 0 : wanted + 1);
  timer = setInterval(() => busy || go(wanted + 1), PACE);
  $("play").textContent = "Pause";
}

async function initialise() {
  const asked = scene;
  try {
    const k = Number($("k").value) || 3;
    const centers = await ask("initialise", { ...asked, k, init: $("init").value, seed: seed++ });
    if (scene === asked) setScene({ ...scene, centers });
  } catch (error) {
    $("k").value = scene.centers.length;
    complain(error);
  }
}

export function startSteps(all) {
  scenes = all;
  $("scene").append(...Object.entries(scenes).map(([value, { title }]) => html("option", { value }, title)));
  $("scene").onchange = ({ target }) => {
    // The options are kept, unless Python has refused them.
    setScene(sceneNamed(scenes, target.value, shown === scene ? { ...scene, scale: "none" } : DEFAULTS));
    setTool(scene.rows.length ? "move" : "draw");
  };
  for (const key in DEFAULTS) {
    $(key).onchange = ({ target: { type, value } }) =>
      setScene({ ...scene, [key]: type === "number" ? Number(value) : value });
  }
  $("seed").onclick = $("k").onchange = $("init").onchange = initialise;
  $("tool").onchange = ({ target }) => setTool(target.value);

  const byHand = (step) => {
    pause();
    go(step);
  };
  $("step").onclick = () => byHand(wanted + 1);
  $("back").onclick = () => byHand(wanted - 1);
  $("restart").onclick = () => byHand(0);
  $("play").onclick = () => (timer ? pause() : play());
  addEventListener("keydown", (event) => {
    const by = { ArrowRight: 1, PageDown: 1, ArrowLeft: -1, PageUp: -1 }[event.key];
    const isTaken = event.defaultPrevented || event.altKey || event.target.matches("input, select, #source");
    if (!by || isTaken || $("steps").hidden) return;
    event.preventDefault();
    byHand(wanted + by);
  });
  copies($("link"), () => linkTo(scenes, scene, at));

  // An edit begins a new run, from where the centroids stand now.
  const current = () => (shown === scene ? { ...scene, centers: frames[at].centers } : scene);
  startEditing(current, (changes) => setScene({ ...current(), ...changes }));
  new ResizeObserver(draw).observe($("board"));
  const follow = (address) => {
    setScene(...linked(scenes, address));
    setTool(scene.rows.length ? "move" : "draw");
  };
  addEventListener("hashchange", (event) => follow(event.newURL));
  follow(location.href);
}
