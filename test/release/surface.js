// Describes what a built checkout offers its users, as lists of short facts. The same code reads a
// release, for scripts/pin-release.mjs, and the current build, for the tests.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";

const importBuilt = (root, file) => import(pathToFileURL(join(root, "dist", file)).href);

async function programOf(root, args) {
  const { makeProgram } = await importBuilt(root, "cli/program.js");
  return makeProgram(args);
}

export async function exportsOf(root) {
  const api = await importBuilt(root, "index.js");
  return Object.entries(api).map(([name, value]) => `${name}: ${typeof value}`);
}

/** For each command, such as "hyperfolk schedule add", the ways in which it can be called. */
export async function commandsOf(root) {
  // A command gets its flags only when the arguments name it.
  const bare = await programOf(root, []);
  const commands = { hyperfolk: usesOf(bare) };
  const add = (parent, command) => {
    const name = `${parent} ${command.name()}`;
    commands[name] = usesOf(command);
    for (const child of command.commands) add(name, child);
  };
  for (const name of bare.commands.map((command) => command.name())) {
    const { commands: all } = await programOf(root, [name]);
    add(
      "hyperfolk",
      all.find((command) => command.name() === name),
    );
  }
  return commands;
}

/** As in "arguments: 2", "--json", "--out VALUE" and "--variant raw". */
function usesOf({ registeredArguments: args, options }) {
  const fewest = args.filter(({ required }) => required).length;
  const most = args.length + Number(args.some(({ variadic }) => variadic));
  const counts = Array.from({ length: most - fewest + 1 }, (_, i) => `arguments: ${fewest + i}`);
  const flags = options.flatMap(({ short, long, required, optional, variadic, argChoices }) => {
    const endings = [
      ...(required ? [] : [""]),
      ...(required || optional ? [" VALUE"] : []),
      ...(variadic ? [" VALUE VALUE"] : []),
      ...(argChoices ?? []).map((choice) => ` ${choice}`),
    ];
    return [short, long].flatMap((flag) => (flag ? endings.map((ending) => flag + ending) : []));
  });
  return [...counts, ...flags];
}

/** Runs a command in this process, which spares loading the library again, and gives its output. */
export async function outputOf(root, call) {
  const args = call.split(" ");
  const program = await programOf(root, args);
  const writes = [process.stdout.write, process.stderr.write];
  let output = "";
  process.stdout.write = (text) => {
    output += text;
    return true;
  };
  process.stderr.write = () => true;
  try {
    await program.parseAsync(args, { from: "user" });
  } finally {
    [process.stdout.write, process.stderr.write] = writes;
  }
  return output;
}

/** `source` is a call of the command, or the path of a JSON file that an earlier call wrote. */
export async function jsonOf(root, source) {
  const isFile = !source.includes(" ");
  return JSON.parse(isFile ? readFileSync(source, "utf8") : await outputOf(root, source));
}

/**
 * Every path to a value, with its JSON type, as in ".runs[].id: number". A field that is null says
 * nothing of its type, so it is listed by its path alone.
 */
export function fieldsOf(value, path = "", fields = new Set()) {
  if (value === null) return fields.add(path);
  if (typeof value !== "object") return fields.add(`${path}: ${typeof value}`);
  const isList = Array.isArray(value);
  const entries = Object.entries(value);
  if (entries.length === 0) return fields.add(`${path}: ${isList ? "array" : "object"}`);
  for (const [key, item] of entries)
    fieldsOf(item, isList ? `${path}[]` : `${path}.${key}`, fields);
  return fields;
}

/** The `pinned` fields that a value lacks. One that was null or empty may now have content. */
export function missingFields(pinned, value) {
  const present = new Set();
  for (const field of fieldsOf(value)) {
    present.add(field).add(field.split(": ")[0]);
    for (const { 0: mark, index } of field.matchAll(/[.[]/g)) {
      const parent = field.slice(0, index);
      present.add(parent).add(`${parent}: ${mark === "[" ? "array" : "object"}`);
    }
  }
  return pinned.filter((field) => !present.has(field));
}
