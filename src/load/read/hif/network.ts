import { grown } from "../../../base/grow.ts";
import { counted, listed } from "../../../base/text/wording.ts";
import { groupBy } from "../../../hypergraph/adjacency.ts";
import { type ByKind, byKind, KINDS, type Kind } from "../../../hypergraph/kinds.ts";
import { KeyTable } from "../../../store/load-buffer/key-table.ts";
import type { JsonObject } from "../json/parse.ts";
import { keyOf } from "../json/posts.ts";

/** Items by id, each with a few integers. An id is kept as JSON, since 1 and "1" are two. */
class Items {
  readonly ids = new KeyTable();
  readonly #width: number;
  #values = new Int32Array(1024);

  constructor(width: number) {
    this.#width = width;
  }

  number(id: unknown): number {
    const item = this.ids.intern(JSON.stringify(id));
    if (this.#width * (item + 1) > this.#values.length) this.#values = grown(this.#values);
    return item;
  }

  get(item: number, slot: number): number {
    return this.#values[this.#width * item + slot];
  }

  set(item: number, slot: number, value: number): void {
    this.#values[this.#width * item + slot] = value;
  }
}

const [KIND, KEY, NAME] = [0, 1, 2];
const [LINE, TIME] = [0, 1];

export interface HifVertex {
  kind: Kind | undefined;
  key: string;
  name: string;
}

export interface HifTagging {
  vertices: ByKind<HifVertex>;
  time: string;
  line: number;
}

/** The three lists of a HIF file, in any order, held with no object for each item. */
export class Network {
  readonly #nodes = new Items(3);
  readonly #edges = new Items(2);
  /** The texts that the items' integers stand for. Text 0 is empty. */
  readonly #texts = new KeyTable();
  #incidences = { edge: new Int32Array(1024), node: new Int32Array(1024), length: 0 };

  constructor() {
    this.#texts.intern("");
  }

  addNode({ node: id, attrs }: JsonObject): void {
    const node = this.#nodes.number(id);
    const { kind, type, key, name } = (attrs ?? {}) as JsonObject;
    const stated = KINDS.indexOf(String(keyOf(kind ?? type)).toLowerCase() as Kind);
    if (stated >= 0) this.#nodes.set(node, KIND, stated + 1);
    this.#note(this.#nodes, node, KEY, key);
    this.#note(this.#nodes, node, NAME, name);
  }

  addEdge({ edge: id, attrs }: JsonObject, line: number): void {
    const edge = this.#edges.number(id);
    const { time, timestamp } = (attrs ?? {}) as JsonObject;
    this.#edges.set(edge, LINE, line);
    this.#note(this.#edges, edge, TIME, time ?? timestamp);
  }

  addIncidence({ edge: edgeId, node: nodeId }: JsonObject, line: number): void {
    const list = this.#incidences;
    if (list.length === list.edge.length) {
      list.edge = grown(list.edge);
      list.node = grown(list.node);
    }
    const edge = this.#edges.number(edgeId);
    if (this.#edges.get(edge, LINE) === 0) this.#edges.set(edge, LINE, line);
    list.edge[list.length] = edge;
    list.node[list.length++] = this.#nodes.number(nodeId);
  }

  /** Why this is not a folksonomy, if it is not. */
  whyNotTripartite(): string | undefined {
    if (this.#incidences.length === 0) return "it has no incidences";
    for (const [edge, nodes] of this.#members()) {
      const id = (table: Items, item: number): string => table.ids.key(item).slice(0, 60);
      const has = `the edge ${id(this.#edges, edge)} has`;
      if (nodes.length !== KINDS.length) return `${has} ${counted(nodes.length, "node")}, not 3`;
      const kinds = nodes.map((node) => this.#kindOf(node));
      const unknown = nodes[kinds.indexOf(undefined)];
      if (unknown !== undefined) return `the node ${id(this.#nodes, unknown)} has no such kind`;
      const lacking = KINDS.filter((kind) => !kinds.includes(kind));
      if (lacking.length > 0) return `${has} no ${listed(lacking, "and no")}`;
    }
    return undefined;
  }

  /** Each edge of a tripartite network. */
  *taggings(): Generator<HifTagging> {
    for (const [edge, nodes] of this.#members()) {
      const members = nodes.map((node) => this.#vertex(node));
      yield {
        vertices: byKind((kind) => members.find((vertex) => vertex.kind === kind) ?? members[0]),
        time: this.#texts.key(this.#edges.get(edge, TIME)),
        line: this.#edges.get(edge, LINE),
      };
    }
  }

  *#members(): Generator<[edge: number, nodes: number[]]> {
    const { edge, node, length } = this.#incidences;
    const count = this.#edges.ids.size;
    const { starts, items } = groupBy(edge.subarray(0, length), count, node);
    for (let i = 0; i < count; i++)
      yield [i, [...new Set(items.subarray(starts[i], starts[i + 1]))]];
  }

  /** What the node's attributes say, else its id, as in "tag:jazz". */
  #kindOf(node: number): Kind | undefined {
    const stated = KINDS[this.#nodes.get(node, KIND) - 1];
    return stated ?? KINDS.find((kind) => this.#nodes.ids.key(node).startsWith(`"${kind}:`));
  }

  #vertex(node: number): HifVertex {
    const kind = this.#kindOf(node);
    const id = String(JSON.parse(this.#nodes.ids.key(node)));
    const bare = id.startsWith(`${kind}:`) ? id.slice(`${kind}:`.length) : id;
    const text = (slot: number): string => this.#texts.key(this.#nodes.get(node, slot));
    return { kind, key: text(KEY) || bare, name: text(NAME) };
  }

  #note(items: Items, item: number, slot: number, value: unknown): void {
    const text = keyOf(value);
    if (text) items.set(item, slot, this.#texts.intern(text));
  }
}
