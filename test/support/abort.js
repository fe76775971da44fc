import { once } from "node:events";
import { createServer } from "node:net";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, onTestFinished } from "vitest";
import { ROOT, startNode } from "./files.js";

export const REASON = new Error("The caller has lost interest.");

/** Options whose signal aborts at the first progress of a stage, once `done` have been done. */
export function abortingAt(stage, done = 0) {
  const stop = new AbortController();
  const onProgress = (progress) => {
    if (progress.stage.startsWith(stage) && progress.done >= done) stop.abort(REASON);
  };
  return { signal: stop.signal, onProgress };
}

/** Starts a program that has the package as `hyperfolk`. Its standard input stays open and silent. */
export function startProgram(code, options) {
  const library = pathToFileURL(join(ROOT, "dist/index.js"));
  const program = `import * as hyperfolk from "${library}";\n${code}`;
  const started = startNode(["--input-type=module", "-e", program], { stdio: "pipe", ...options });
  onTestFinished(() => started.child.kill("SIGKILL"));
  return started;
}

/**
 * Makes a call, given as code that uses `signal`, in a program of its own, and aborts it once `ready`
 * resolves. Any thread, child process, socket or repeating timer would keep that program from ending.
 */
export async function expectCleanAbort(call, ready, options) {
  const { child, output, ended } = startProgram(
    `const stop = new AbortController();
     const { signal } = stop;
     process.on("SIGUSR2", () => stop.abort("enough"));
     console.log("calling");
     console.log(await ${call}.catch((error) => error));`,
    options,
  );
  await once(child.stdout, "data");
  await Promise.race([ready(output), ended]);
  child.kill("SIGUSR2");
  const { status } = await ended;
  expect({ status, said: output.stdout.split("\n").at(-2) }, output.stderr).toEqual({
    status: 0,
    said: "enough",
  });
}

/** A server that takes connections, and never answers or closes them. */
export async function silentServer() {
  const sockets = [];
  const server = createServer({ allowHalfOpen: true }, (socket) =>
    sockets.push(socket.on("error", () => {})),
  );
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => {
    server.close();
    for (const socket of sockets) socket.destroy();
  });
  return { address: `127.0.0.1:${server.address().port}`, called: once(server, "connection") };
}
