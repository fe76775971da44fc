// What the thread of `drawOnThread` runs.
import { parentPort, workerData } from "node:worker_threads";
import { InputError } from "../../base/errors.ts";
import { type Drawn, draw } from "./draw.ts";

/** An error loses its class on the way out of a thread, so an `InputError` goes as its message. */
export type Answer = Drawn | { refusal: string };

try {
  const drawn = draw(workerData);
  const buffers = Object.values(drawn.graph.columns).map(({ buffer }) => buffer);
  parentPort?.postMessage(
    drawn,
    buffers.filter((buffer) => buffer instanceof ArrayBuffer),
  );
} catch (error) {
  if (!(error instanceof InputError)) throw error;
  parentPort?.postMessage({ refusal: error.message });
}
