// Turns the mouse, touch and keys on the plot into edits of the points and the centroids.
import { $ } from "./dom.js";
import { cursorPlace, fromStage, moveCursor, toStage } from "./stage.js";

const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };
const [MAX_K, MAX_POINTS, SPACING, ERASER] = [8, 2000, 12, 22];
const apart = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]);

/** `current()` gives the rows and centroids as they are shown, and `edit` takes changed ones. */
export function startEditing(current, edit) {
  const stage = $("stage");
  let held, last;

  const indexOf = (event) => event.target.closest(".centroid")?.dataset.index;
  const move = (index, place) => edit({ centers: current().centers.with(index, fromStage(place)) });

  function placeOf({ clientX, clientY }) {
    const { x, y } = new DOMPoint(clientX, clientY).matrixTransform(stage.getScreenCTM().inverse());
    return [x, y];
  }

  function useTool(place) {
    const { rows, centers } = current();
    const tool = $("tool").value;
    const isSpared = (point) => apart(toStage(point), place) > ERASER;
    if (tool === "draw" && rows.length < MAX_POINTS) edit({ rows: [...rows, fromStage(place)] });
    if (tool === "place" && centers.length < MAX_K) edit({ centers: [...centers, fromStage(place)] });
    if (tool === "erase") edit({ rows: rows.filter(isSpared) });
    if (tool === "remove") edit({ centers: centers.filter(isSpared) });
    last = place;
  }

  stage.onpointerdown = (event) => {
    if (event.button !== 0) return;
    held = ["erase", "remove"].includes($("tool").value) ? undefined : indexOf(event);
    stage.setPointerCapture(event.pointerId);
    stage.classList.add("pressed");
    if (held === undefined) useTool(placeOf(event));
  };
  stage.onpointermove = (event) => {
    if (!stage.classList.contains("pressed")) return;
    const place = placeOf(event);
    if (held !== undefined) move(held, place);
    else if ($("tool").value !== "place" && apart(place, last) > SPACING) useTool(place);
  };
  stage.onpointerup = stage.onpointercancel = () => stage.classList.remove("pressed");

  function remove(index) {
    stage.focus(); // The centroid's element may go, and the focus would go with it.
    edit({ centers: current().centers.toSpliced(index, 1) });
  }

  stage.onkeydown = (event) => {
    const [index, arrow] = [indexOf(event), ARROWS[event.key]];
    if (index === undefined && $("tool").value === "move") return;
    const from = index === undefined ? cursorPlace() : toStage(current().centers[index]);
    const to = from.map((x, j) => x + (arrow?.[j] ?? 0) * (event.shiftKey ? 50 : 10));
    if (arrow && index !== undefined) move(index, to);
    else if (arrow) moveCursor(to);
    else if (["Delete", "Backspace"].includes(event.key) && index !== undefined) remove(index);
    else if (event.key === "Enter" && index === undefined) useTool(from);
    else return;
    event.preventDefault();
  };
}
