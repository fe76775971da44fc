import { errorCode, errorMessage, HyperfolkError } from "../../base/errors.ts";
import { whyUnreachable } from "../../base/text/unreachable.ts";
import type { QueueSettings } from "./settings.ts";

/** Redis's refusals, each with its cause and fix. In a script's error, the code may come late. */
const REFUSALS: [RegExp, (message: string) => string][] = [
  [/^NOAUTH/, () => "needs a password. Check REDIS_URL."],
  [/^WRONGPASS/, () => "refused the password. Check REDIS_URL."],
  [
    /\bOOM\b/,
    () =>
      "is out of memory. Raise its maxmemory, or pass snapshots through a folder with --shared-dir.",
  ],
  [
    /\b(READONLY|MASTERDOWN)\b/,
    () => "is a replica, which takes no writes. Set REDIS_URL to the address of the primary.",
  ],
  [
    /^(MOVED|ASK|CROSSSLOT|CLUSTERDOWN)\b|in cluster mode/,
    () =>
      "is part of a Redis Cluster, which the queue cannot use. Set REDIS_URL to a server with cluster mode off.",
  ],
  [
    /^NOPERM|user executing the script|ACL failure/,
    (message) =>
      `denies its user ${denied(message)}. Give that user the ACL rules "~hyperfolk:* +@all -@dangerous".`,
  ],
  [
    /\bMISCONF\b/,
    () => "takes no writes, since it cannot save its data. Check its disk, and read its log.",
  ],
  [
    /\bNOREPLICAS\b/,
    () =>
      "takes no writes, since too few replicas answer. Start them, or lower min-replicas-to-write.",
  ],
  [/^LOADING/, () => "is still loading its data. Wait for it."],
];

function denied(message: string): string {
  const command = /run the '([^']+)' command/.exec(message)?.[1];
  if (command) return `the command ${command.toUpperCase()}`;
  return /\bkeys?\b/.test(message) ? "the keys of the queue" : "a command that the queue needs";
}

/** Says in the user's terms what an error of Redis, or of the connection to it, means. */
export function explainRedis(error: unknown, settings: QueueSettings): HyperfolkError {
  if (error instanceof HyperfolkError) return error;
  // A refused transaction only says that it was discarded. The reason is in its first error.
  const [reason] = (error as { previousErrors?: unknown[] } | undefined)?.previousErrors ?? [];
  return new HyperfolkError(`Redis at ${settings.address} ${describe(reason ?? error)}`);
}

function describe(error: unknown): string {
  const message = errorMessage(error);
  for (const [pattern, words] of REFUSALS) if (pattern.test(message)) return words(message);
  if (error instanceof Error && error.name === "ReplyError") return `failed: ${message}`;
  if (/^no answer/.test(message)) return whyUnreachable(message, "REDIS_URL");
  if (/^(Socket timeout|Command timed out)/.test(message)) return SILENT;
  const lost = `the connection ${/closed/.test(message) ? "was closed" : "is lost"}`;
  return whyUnreachable(errorCode(error) || lost, "REDIS_URL");
}

const SILENT =
  "has gone silent. Check that it is neither frozen nor overloaded, and the network and any proxy on the way.";

export function silentRedis({ address }: QueueSettings): HyperfolkError {
  return new HyperfolkError(`Redis at ${address} ${SILENT}`);
}
