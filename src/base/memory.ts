import { totalmem } from "node:os";
import { HyperfolkError, InputError } from "./errors.ts";

/** Peak bytes for each tagging, a little under what was measured, so that only hopeless work is refused. */
export const BYTES_PER_TAGGING = { load: 26, analysis: 18, eachThread: 7 };

/** What this process may use: the machine's memory, its container's limit, or HYPERFOLK_MEMORY_MIB. */
function memoryLimit(): number {
  const given = process.env.HYPERFOLK_MEMORY_MIB;
  if (!given) return Math.min(totalmem(), process.constrainedMemory() || Number.POSITIVE_INFINITY);
  if (Number(given) > 0) return Number(given) * 2 ** 20;
  throw new InputError("HYPERFOLK_MEMORY_MIB must be a number of MiB, such as 8192.");
}

/** Refuses work in advance, since the system would kill the process without a word. */
export function requireMemory(bytes: number, work: string, fix: string): void {
  const limit = memoryLimit();
  if (bytes <= limit) return;
  const size = (value: number): string =>
    value < 2 ** 30 ? `${Math.ceil(value / 2 ** 20)} MiB` : `${(value / 2 ** 30).toFixed(1)} GiB`;
  throw new HyperfolkError(
    `${work} needs at least ${size(bytes)} of memory, but there are ${size(limit)}. ${fix}`,
  );
}
