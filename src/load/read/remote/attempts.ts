import { setMaxListeners } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import { HyperfolkError, InputError } from "../../../base/errors.ts";
import type { Listeners } from "../../../base/progress.ts";
import { whole } from "../../../base/text/wording.ts";
import { Failure } from "./failures.ts";
import type { Line } from "./request.ts";

const FIRST_PAUSE_SECONDS = 1;
const LONGEST_PAUSE_SECONDS = 120;

/** Repeats the attempt while it fails in a way that may pass, but only a few times. */
export async function withAttempts<T>(
  shown: string,
  { signal, onWarning }: Listeners,
  attempt: (line: Line) => Promise<T>,
): Promise<T> {
  const timeoutSeconds = setting("HYPERFOLK_URL_TIMEOUT", 30, 86_400);
  const most = setting("HYPERFOLK_URL_ATTEMPTS", 4, 100);
  for (let made = 1; ; made++) {
    try {
      return await withCloser(signal, (closer) => attempt({ timeoutSeconds, closer }));
    } catch (error) {
      signal?.throwIfAborted();
      if (!(error instanceof Failure)) throw error;
      const usual = Math.min(FIRST_PAUSE_SECONDS * 2 ** (made - 1), LONGEST_PAUSE_SECONDS);
      const pause = error.waitSeconds ?? usual;
      if (error.nature !== "passing" || made >= most || pause > LONGEST_PAUSE_SECONDS) {
        throw givenUp(shown, error, made);
      }
      onWarning?.(`${shown}: ${error.message}. Trying again in ${whole(pause)} s.`);
      await sleep(1000 * pause, undefined, { signal }).catch(() => signal?.throwIfAborted());
    }
  }
}

/** Gives `use` a signal that aborts when it has ended, or when the call's own aborts. */
async function withCloser<T>(
  signal: AbortSignal | undefined,
  use: (closer: AbortSignal) => Promise<T>,
): Promise<T> {
  signal?.throwIfAborted();
  const closer = new AbortController();
  // Each redirect listens to it, and Node would take more than ten for a leak.
  setMaxListeners(Number.POSITIVE_INFINITY, closer.signal);
  const close = (): void => closer.abort();
  signal?.addEventListener("abort", close);
  try {
    return await use(closer.signal);
  } finally {
    signal?.removeEventListener("abort", close);
    close();
  }
}

function givenUp(shown: string, failure: Failure, attempts: number): HyperfolkError {
  const { nature, message, fix, waitSeconds } = failure;
  const tried = attempts > 1 ? ` in ${attempts} attempts` : "";
  const wait = waitSeconds ? `, and asks for a pause of ${whole(waitSeconds)} s` : "";
  const text = `Could not download ${shown}${tried}: ${message}${wait}. ${fix}`;
  return nature === "input" ? new InputError(text) : new HyperfolkError(text);
}

function setting(name: string, usual: number, most: number): number {
  const value = Number(process.env[name] || usual);
  if (value > 0 && value <= most) return value;
  throw new InputError(`${name} must be a number above 0, and at most ${whole(most)}.`);
}
