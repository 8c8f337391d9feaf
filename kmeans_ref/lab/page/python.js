// Asks Python: either the lab's server, or Pyodide in a worker. Both answer with lines of JSON.
import { PYODIDE } from "./settings.js";

/** Resolves to the result of an action. Aborting `signal` stops the work itself. */
export function ask(action, request = {}, { signal, onProgress } = {}) {
  return new Promise((resolve, reject) => {
    signal?.throwIfAborted();
    signal?.addEventListener("abort", () => reject(signal.reason));
    const receive = (line) => {
      if (signal?.aborted) return; // Lines that were already on their way can arrive after a cancel.
      const { result, error, progress } = JSON.parse(line);
      if (progress) onProgress?.(progress);
      else if (error) reject(new Error(error));
      else resolve(result);
    };
    (PYODIDE ? askWorker : askServer)(action, JSON.stringify(request), receive, signal)
      .then(() => reject(new Error("Python stopped without an answer.")), reject);
  });
}

async function askServer(action, body, receive, signal) {
  const response = await fetch(action, { method: "POST", body, signal }).catch(() => {
    throw new Error("The lab's server does not answer. Start kmeans-ref lab again.");
  });
  if (!response.ok) throw new Error(await response.text());
  const reader = response.body.pipeThrough(new TextDecoderStream()).getReader();
  let unfinished = "";
  for (let part = await reader.read(); !part.done; part = await reader.read()) {
    const lines = (unfinished + part.value).split("\n");
    unfinished = lines.pop();
    lines.forEach(receive);
  }
}

// Work on a file has a worker of its own, so that it can be ended and never holds up a step.
const workers = {};

function askWorker(action, body, receive, signal) {
  const lane = signal ? "file" : "steps";
  const worker = (workers[lane] ??= new Worker("worker.js", { type: "module" }));
  const { port1, port2 } = new MessageChannel();
  const end = () => {
    worker.terminate();
    delete workers[lane];
  };
  signal?.addEventListener("abort", end);
  return new Promise((resolve, reject) => {
    worker.onerror = () => {
      end();
      reject(new Error("Python could not be started in this browser."));
    };
    port1.onmessage = ({ data }) => (data === null ? resolve() : receive(data));
    worker.postMessage({ action, body }, [port2]);
  }).finally(() => {
    signal?.removeEventListener("abort", end);
    port1.close();
  });
}
