import { readFile } from "node:fs/promises";
import { buffer } from "node:stream/consumers";
import { errorCode, InputError } from "../base/errors.ts";

/** The query from its argument, from a file, or from standard input if that is "-" or a pipe. */
export async function queryText(
  argument: string | undefined,
  file: string | undefined,
): Promise<string> {
  if (argument !== undefined && file !== undefined)
    throw new InputError("Give either a query or --file, and not both.");
  if (argument !== undefined && /^\S+\.(cypher|cql|cyp)$/.test(argument))
    throw new InputError(`To run the query in a file, write --file ${argument}.`);
  if (argument !== undefined && argument !== "-") return argument;
  const source = argument ?? file ?? (process.stdin.isTTY ? undefined : "-");
  const text = source === undefined ? "" : await read(source);
  if (text.trim() !== "") return text;
  throw new InputError(
    file === undefined
      ? "Give a store and a query, or --list to see the named queries."
      : `${file} is empty. Put a query into it.`,
  );
}

async function read(source: string): Promise<string> {
  const bytes = await (source === "-" ? buffer(process.stdin) : readFile(source)).catch((error) => {
    throw new InputError(
      `${source} cannot be read (${errorCode(error)}). Check the path after --file.`,
    );
  });
  // Windows PowerShell saves text as UTF-16.
  const encoding = { fffe: "utf-16le", feff: "utf-16be" }[bytes.toString("hex", 0, 2)] ?? "utf-8";
  try {
    // A line break within a string must not depend on where the file was saved.
    return new TextDecoder(encoding, { fatal: true }).decode(bytes).replaceAll("\r\n", "\n");
  } catch {
    throw new InputError(
      `${source === "-" ? "Standard input" : source} is not UTF-8. Save the query as that.`,
    );
  }
}
