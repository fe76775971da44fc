import neo4j, { type Config, type Driver, type Session } from "neo4j-driver";
import { untilAborted } from "../../base/cancellation.ts";
import { endsWithin, withDeadline } from "../../base/deadline.ts";
import { errorCode, errorMessage, HyperfolkError } from "../../base/errors.ts";
import type { Listeners } from "../../base/progress.ts";
import { whyUnreachable } from "../../base/text/unreachable.ts";
import type { Neo4jSettings } from "./settings.ts";
import { leavingNoSocket } from "./sockets.ts";

const CONNECT_SECONDS = 6;
/** For the server to confirm that it has stopped the work of an aborted call. */
const STOP_SECONDS = 0.4;

export interface Connection {
  settings: Neo4jSettings;
  /** Only a session `withWarnings` has the server look for them. */
  session(mode: "READ" | "WRITE", withWarnings?: boolean): Session;
}

/**
 * Connects or fails within seconds, runs `use`, and closes every session that it opened. An abort
 * closes them at once, which has the server stop their work and roll it back.
 */
export async function withNeo4j<T>(
  settings: Neo4jSettings,
  integers: Pick<Config, "useBigInt" | "disableLosslessIntegers">,
  use: (connection: Connection) => Promise<T>,
  listeners: Listeners = {},
): Promise<T> {
  const { signal } = listeners;
  signal?.throwIfAborted();
  const sessions = new Set<Session>();
  const { uri, username = "neo4j", password, database } = settings;
  let driver: Driver | undefined;
  try {
    const opened = neo4j.driver(uri, password ? neo4j.auth.basic(username, password) : undefined, {
      ...integers,
      connectionTimeout: 1000 * CONNECT_SECONDS,
      telemetryDisabled: true,
      notificationFilter: { minimumSeverityLevel: "OFF" },
    });
    driver = opened;
    const silent = unreachable(uri, `no answer in ${CONNECT_SECONDS} s`);
    await leavingNoSocket(() =>
      withDeadline(
        CONNECT_SECONDS,
        silent,
        untilAborted(opened.getServerInfo({ database }), listeners),
      ),
    );
    // Shared bookmarks make each session see what the others wrote, also in a cluster.
    const bookmarkManager = neo4j.bookmarkManager();
    const session = (mode: "READ" | "WRITE", withWarnings = false): Session => {
      signal?.throwIfAborted();
      const started = opened.session({
        database,
        defaultAccessMode: mode,
        bookmarkManager,
        fetchSize: 20_000,
        ...(withWarnings && { notificationFilter: { minimumSeverityLevel: "WARNING" } }),
      });
      sessions.add(started);
      return started;
    };
    return await untilAborted(use({ settings, session }), listeners);
  } catch (error) {
    if (!signal?.aborted) throw explain(error, settings);
    await endsWithin(STOP_SECONDS, Promise.allSettled([...sessions].map((each) => each.close())));
    throw signal.reason;
  } finally {
    // Closing waits for ever on a server that has stopped answering.
    if (driver) await endsWithin(signal?.aborted ? STOP_SECONDS : 1, driver.close());
  }
}

/** Runs one statement in a transaction of its own, and gives its rows. */
export async function runOnce(
  connection: Connection,
  mode: "READ" | "WRITE",
  cypher: string,
  params: object = {},
): Promise<unknown[][]> {
  const session = connection.session(mode);
  try {
    return (await session.run(cypher, params)).records.map((record) => [...record.values()]);
  } finally {
    await session.close();
  }
}

function unreachable(uri: string, cause: string): HyperfolkError {
  return new HyperfolkError(`Neo4j at ${uri} ${whyUnreachable(cause, "NEO4J_URI")}`);
}

/** The driver has the socket's code only in its text, last, and under routing in that of a cause. */
function socketFailure(error: Error): string {
  const text = errorMessage(error.cause ?? error);
  const code = text.match(/\b(E[A-Z_]{5,}|[A-Z]+_[A-Z_]+)\b/g)?.at(-1);
  return code ?? `the connection ${/closed/.test(text) ? "was closed" : "failed"}`;
}

function explain(error: unknown, { uri, username, password, database }: Neo4jSettings): unknown {
  if (!(error instanceof neo4j.Neo4jError)) return error;
  const code = errorCode(error);
  if (/Security\.(Unauthorized|AuthenticationRateLimit)/.test(code)) {
    const cause = password ? `refused the password of the user ${username}` : "needs a password";
    return new HyperfolkError(`Neo4j at ${uri} ${cause}. Check NEO4J_USERNAME and NEO4J_PASSWORD.`);
  }
  if (code.endsWith("DatabaseNotFound")) {
    return new HyperfolkError(`Neo4j at ${uri} has no database ${database}. Check NEO4J_DATABASE.`);
  }
  if (code === "ServiceUnavailable" || code === "SessionExpired") {
    return unreachable(uri, socketFailure(error));
  }
  const message = errorMessage(error).split("\n")[0].slice(0, 400);
  const hint = code.endsWith("ConstraintValidationFailed")
    ? "\nA constraint on this database forbids that. If it is your own, move it to a label that hyperfolk does not use."
    : "";
  return new HyperfolkError(
    `Neo4j at ${uri} failed: ${password ? message.replaceAll(password, "***") : message}${hint}`,
  );
}
