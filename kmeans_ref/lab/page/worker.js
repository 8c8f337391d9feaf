// Runs the package under Pyodide, in an exported site. A null marks the end of each answer.
import { PYODIDE } from "./settings.js";

async function start() {
  const indexURL = new URL(PYODIDE, import.meta.url).href;
  const { loadPyodide } = await import(`${indexURL}pyodide.mjs`);
  const [pyodide, archive] = await Promise.all([loadPyodide({ indexURL }), fetch("kmeans-ref-lab.zip")]);
  pyodide.unpackArchive(await archive.arrayBuffer(), "zip");
  return pyodide.pyimport("kmeans_ref.lab.answers").answer;
}

let started;

onmessage = async ({ data: { action, body }, ports: [port] }) => {
  try {
    const answer = await (started ??= start());
    answer(action, body, (line) => port.postMessage(line));
  } catch (error) {
    started = undefined;
    const reason = String(error.message).trim().split("\n").pop();
    port.postMessage(JSON.stringify({ error: `Python could not run: ${reason}` }));
  }
  port.postMessage(null);
};
