// Describes what a built checkout offers its users, as lists of short facts. The same code reads a
// release, for scripts/pin-release.mjs, and the current build, for the tests.
import { readdirSync, readFileSync } from "node:fs";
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

export const jsonLines = (text) => text.trim().split("\n").map(JSON.parse);

/**
 * `source` is a call of the command, or the path of a JSON file that an earlier call wrote. A call
 * without --json gives null.
 */
export async function jsonOf(root, source) {
  if (source.includes(" ")) {
    const output = await outputOf(root, source);
    return source.endsWith("--json") ? JSON.parse(output) : null;
  }
  const text = readFileSync(source, "utf8");
  return source.endsWith(".jsonl") ? jsonLines(text) : JSON.parse(text);
}

/** Each file below a folder, with the header line of a CSV, the attributes of GraphML, or else "". */
export function filesIn(folder) {
  const headerOf = (file) => {
    if (!/\.(csv|graphml)$/.test(file)) return "";
    const text = readFileSync(join(folder, file), "utf8");
    if (file.endsWith(".csv")) return /^(?!#).*/m.exec(text)[0];
    return [...text.matchAll(/attr\.name="(.*?)"/g)].map(([, name]) => name).join();
  };
  const files = readdirSync(folder, { recursive: true }).filter((file) => /\.\w+$/.test(file));
  return Object.fromEntries(files.sort().map((file) => [file, headerOf(file)]));
}

/** The graph's model and named queries, as in "(:Tag) degree: integer" and "component [limit]". */
export async function graphOf(root) {
  const { nodes, relationships } = await jsonOf(root, "query --schema --json");
  const described = (pattern, properties) => [
    pattern,
    ...Object.entries(properties).map(([name, type]) => `${pattern} ${name}: ${type}`),
  ];
  return [
    ...nodes.flatMap(({ label, properties }) => described(`(:${label})`, properties)),
    ...relationships.flatMap(({ type, from, to, properties }) =>
      described(`(:${from})-[:${type}]->(:${to})`, properties),
    ),
    ...(await jsonOf(root, "query --list --json")).flatMap(({ name, params }) =>
      params.split(" ").map((param) => `${name} ${param.replace(/=[^\]]*/, "")}`),
    ),
  ];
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
