import { HyperfolkError, InputError } from "../base/errors.ts";

export function timedOut(seconds: number): HyperfolkError {
  return new HyperfolkError(
    `The query was stopped after ${seconds} s. Narrow it, add a LIMIT, or allow more with --timeout SECONDS.`,
  );
}

export function needsWrite(): InputError {
  return new InputError("The query writes, and queries are read-only unless you add --write.");
}

/** An engine's own message, cut short: a list of every token that it expected helps nobody. */
export function badQuery(engine: string, message: string, hint?: string): InputError {
  const lines = message.trim().split("\n").slice(0, 4);
  const short = lines.map((line) =>
    line.length > 240 ? `${line.slice(0, 140)} … ${line.slice(-60)}` : line,
  );
  return new InputError(
    `${engine} cannot run the query: ${[...short, ...(hint ? [hint] : [])].join("\n")}`,
  );
}
