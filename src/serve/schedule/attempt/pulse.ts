// A thread of an attempt's process. It tells the service that the process lives, and whether it is
// working, also while a load blocks the main thread for minutes.
import { writeSync } from "node:fs";
import { workerData } from "node:worker_threads";
import { errorCode } from "../../../base/errors.ts";
import { PULSE } from "./protocol.ts";

/**
 * The share of a core from which the process counts as working. While its event loop turns, it may
 * only be polling Redis, which takes less. While that is blocked, almost any use is work.
 */
const WORKING_SHARE = { turning: 0.1, blocked: 0.005 };
const BEATS_MEASURED = 4;

/** The main thread counts this up, as long as it is not blocked. */
const turns: Int32Array = workerData;

function usage(): { time: number; cpuMs: number; blocks: number; turns: number } {
  const { userCPUTime, systemCPUTime, fsRead, fsWrite } = process.resourceUsage();
  const cpuMs = (userCPUTime + systemCPUTime) / 1000;
  return {
    time: performance.now(),
    cpuMs,
    blocks: fsRead + fsWrite,
    turns: Atomics.load(turns, 0),
  };
}

function send(sign: string): void {
  try {
    writeSync(PULSE.descriptor, sign);
  } catch (error) {
    // A full pipe means that the service is busy. Anything else means that it has died.
    if (errorCode(error) !== "EAGAIN") process.kill(process.pid, "SIGKILL");
  }
}

// Measured over several beats, so that one collection of garbage does not pass for work.
const recent = [usage()];
send(PULSE.working);
setInterval(() => {
  const [last, now] = [recent[0], usage()];
  const share = WORKING_SHARE[now.turns === last.turns ? "blocked" : "turning"];
  const computes = now.cpuMs - last.cpuMs > share * (now.time - last.time);
  send(computes || now.blocks > last.blocks ? PULSE.working : PULSE.idle);
  if (recent.push(now) > BEATS_MEASURED) recent.shift();
}, PULSE.everyMs);
