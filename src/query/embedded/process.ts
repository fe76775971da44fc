import { fork } from "node:child_process";
import { createRequire } from "node:module";
import { dirname } from "node:path";
import { HyperfolkError } from "../../base/errors.ts";
import { packagePath } from "../../base/package.ts";
import { badQuery, needsWrite, timedOut } from "../failures.ts";
import type { Outcome, RowListeners } from "../request.ts";
import { Allowance } from "../time-allowance.ts";
import { hintFor } from "./dialect/hints.ts";
import type { Message, Reply, Request } from "./protocol.ts";

/** For starting up, and for Ladybug to notice the time-out by itself. */
const GRACE_SECONDS = 3;

const WITHOUT_LADYBUG =
  "Reinstall hyperfolk with its optional dependencies and their install scripts, or set NEO4J_URI to use Neo4j.";

/** Throws where the optional dependency is missing. It is not loaded into this process. */
export function ladybugVersion(): string {
  const require = createRequire(import.meta.url);
  try {
    const folder = dirname(require.resolve("@ladybugdb/core"));
    require.resolve(`${folder}/lbugjs.node`);
    return require(`${folder}/package.json`).version;
  } catch {
    throw new HyperfolkError(
      `The embedded graph needs @ladybugdb/core, which is not installed. ${WITHOUT_LADYBUG}`,
    );
  }
}

/** `cause` is what the system's loader said of Ladybug's compiled library. */
function cannotLoad(cause: string): HyperfolkError {
  const fix = /lib(ssl|crypto)\.so/.test(cause)
    ? 'It needs OpenSSL 3. Install that, on Debian with "apt-get install libssl3", or set NEO4J_URI to use Neo4j.'
    : `Its compiled library is damaged, or needs what this system lacks. ${WITHOUT_LADYBUG}`;
  return new HyperfolkError(
    `Ladybug, the embedded engine, cannot be loaded (${cause.replace(/^Error: /, "")}). ${fix}`,
  );
}

/** Has a child process carry out one request. Relative paths are from `cwd`, or the current folder. */
export async function inLadybug(
  request: Request,
  { signal, onWarning, onRows }: Partial<RowListeners>,
  cwd?: string,
): Promise<Outcome> {
  signal?.throwIfAborted();
  const child = fork(packagePath("dist/query/embedded/child.js"), {
    cwd,
    execArgv: [],
    serialization: "advanced",
    stdio: ["ignore", "ignore", "pipe", "ipc"],
  });
  const seconds = "query" in request ? request.query.timeout : 0;
  let reply: Reply | undefined;
  let log = "";
  const kill = (): void => void child.kill("SIGKILL");
  const end = (last: Reply): void => {
    reply ??= last;
    kill();
  };
  signal?.addEventListener("abort", kill);
  const timeOut = (): void => end({ failure: "timeout", message: "" });
  const allowance = seconds ? new Allowance(seconds + GRACE_SECONDS, timeOut) : undefined;
  child.stderr?.on("data", (text) => {
    log += text;
  });
  let failure: { error: unknown } | undefined;
  const handle = async (message: Message): Promise<void> => {
    if ("warning" in message) return onWarning?.(message.warning);
    if (!("rows" in message)) return end(message);
    await allowance?.pausedFor(() => onRows?.(message.columns, message.rows));
    child.send("more", () => {});
  };
  child.on("message", (message: Message) => {
    handle(message).catch((error) => {
      failure ??= { error };
      kill();
    });
  });
  child.send(request, () => {});
  await new Promise((resolve, reject) =>
    child.once("close", resolve).once("error", reject),
  ).finally(() => {
    allowance?.stop();
    signal?.removeEventListener("abort", kill);
  });

  if (failure) throw failure.error;
  if (reply === undefined) {
    signal?.throwIfAborted();
    const cause =
      /^\w*Error.*/m.exec(log)?.[0] ?? child.signalCode ?? `exit code ${child.exitCode}`;
    if (log.includes("ERR_DLOPEN_FAILED")) throw cannotLoad(cause);
    throw new HyperfolkError(
      `Ladybug, the embedded engine, stopped (${cause}). Try a smaller query, or set NEO4J_URI to use Neo4j.`,
    );
  }
  if ("outcome" in reply) return reply.outcome;
  if (reply.failure === "timeout") throw timedOut(seconds);
  if (reply.failure === "write") throw needsWrite();
  if (reply.failure === "query" && "query" in request)
    throw badQuery("Ladybug", reply.message, hintFor(reply.message, request.query.cypher));
  const fix = /lock/i.test(reply.message)
    ? "A query with --write needs it to itself, so try again when the other has ended."
    : "Check the free space, or delete that folder to have it built again.";
  throw new HyperfolkError(
    `The embedded graph in ${dirname(request.file)} cannot be used: ${reply.message.split("\n")[0]}\n${fix}`,
  );
}
