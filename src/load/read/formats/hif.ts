import { InputError } from "../../../base/errors.ts";
import { KINDS } from "../../../hypergraph/kinds.ts";
import type { TextFile } from "../files/text-file.ts";
import type { Format } from "../format.ts";
import { Network } from "../hif/network.ts";
import { HIF_FIELDS, HIF_LISTS, hifFault } from "../hif/schema.ts";
import { type Outline, outlineOf } from "../json/outline.ts";
import type { JsonObject } from "../json/parse.ts";
import { scanJson } from "../json/scanner.ts";
import { NotTaggings } from "../not-taggings.ts";
import { addPost } from "../post-cells.ts";
import { looseTimes } from "../times.ts";

/** The Hypergraph Interchange Format, where each edge joins one user, one resource and one tag. */
export const format: Format = {
  name: "hif",
  recognise(file, options) {
    const outline = outlineOf(file);
    if (!outline || !(options.format || looksLikeHif(outline, file))) return undefined;
    const times = looseTimes(options.timeFormat);
    return {
      choices: {},
      async read(sink) {
        const network = await readNetwork(file);
        const why = network.whyNotTripartite();
        if (why !== undefined) {
          throw new NotTaggings(
            `${file.path} is valid HIF, but not tripartite: ${why}. Each edge must join one user, one resource and one tag, with the kind in each node's attrs.kind.`,
            "valid HIF, but not tripartite",
          );
        }
        for (const { vertices, time, line } of network.taggings()) {
          const [user, resource, tag] = KINDS.map((kind) => vertices[kind].key);
          const text = (): string => JSON.stringify({ user, resource, tag, time });
          addPost([user, resource, [tag], time], times, sink, line, text);
          for (const kind of KINDS) {
            if (vertices[kind].name) sink.name(kind, vertices[kind].key, vertices[kind].name);
          }
        }
      },
    };
  },
};

function looksLikeHif({ top, lists }: Outline, file: TextFile): boolean {
  if (top.has("incidences") || top.has("network-type")) return true;
  // In a large file, the incidences may come long after its start.
  const hasIds = (list: string, id: string): boolean => lists.get(list)?.[0][id] !== undefined;
  const allKnown = [...top.keys()].every((field) => HIF_FIELDS.includes(field));
  return (allKnown && (hasIds("nodes", "node") || hasIds("edges", "edge"))) || isEmpty(file);
}

function isEmpty(file: TextFile): boolean {
  return file.isShort && /^\s*\{\s*\}\s*$/.test(file.start);
}

async function readNetwork(file: TextFile): Promise<Network> {
  const invalid = (place: string, fault: string): string =>
    `${place}: invalid HIF: ${fault}. Mend it, or export the file again.`;
  const network = new Network();
  const top = new Map<unknown, unknown>();
  let documents = 0;
  await scanJson(file, {
    enters(path, isArray) {
      if (path.length === 0) return !isArray && ++documents === 1;
      const isList = path.length === 1 && isArray && HIF_LISTS.some((list) => list === path[0]);
      if (isList) top.set(path[0], []);
      return isList;
    },
    value(path, value, line) {
      if (path.length === 1) return void top.set(path[0], value);
      const list = HIF_LISTS.find((name) => name === path[0]);
      const fault = list ? hifFault(list, value) : "the file is not one JSON object";
      if (fault) throw new InputError(invalid(`${file.path}, line ${line}`, fault));
      if (list === "nodes") network.addNode(value as JsonObject);
      else if (list === "edges") network.addEdge(value as JsonObject, line);
      else network.addIncidence(value as JsonObject, line);
    },
  });
  const fault = hifFault("file", Object.fromEntries(top));
  if (fault === undefined) return network;
  const message = invalid(file.path, fault);
  throw top.size === 0 ? new NotTaggings(message, "empty") : new InputError(message);
}
