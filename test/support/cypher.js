// Seeded queries over the graph's model, each with one right answer: whatever is cut by SKIP or LIMIT,
// or collected into a list, has been put into a total order first.
import { seededRandom } from "../../src/base/random.ts";
import { range } from "./graphs.js";

const TAGS = ["rock", "pop", "jazz", "Hip Hop", "é", "73", "folk", "indie rock", "a_b", "punk"];
const LINKS = { User: "BY_USER", Resource: "ON_RESOURCE", Tag: "WITH_TAG" };
const VERTICES = Object.keys(LINKS);
const KEYS = {
  User: ["u0", "u1", "u2", "u3", "solo"],
  Resource: ["r1", "r4", "r5", "r6", "none"],
  Tag: TAGS,
};

/** Hubs, rare vertices, an island, and some taggings without a time. */
export function smallFolksonomy() {
  const random = seededRandom(7);
  const skewed = (count) => Math.min(random.below(count), random.below(count));
  const time = () =>
    new Date(Date.UTC(2008 + random.below(4), random.below(12), 1, random.below(600)));
  const rows = range(70, () => ({
    user: `u${skewed(9)}`,
    resource: `r${random.below(16)}`,
    tag: TAGS[skewed(10)],
    time: random.below(5) > 0 ? time().toISOString() : null,
  }));
  return [...rows, { user: "solo", resource: "x", tag: "lone" }];
}

/** Keeps the rows of one query in the thousands. */
const MOST_HOPS = 4;

class Writer {
  /** The type of each variable in scope: a label, "RELATED" or the type of a value. */
  scope = new Map();
  params = {};
  hops = 0;
  names = 0;

  constructor(seed) {
    this.random = seededRandom(seed);
  }

  chance = (share) => this.random.below(100) < 100 * share;
  pick = (items) => items[this.random.below(items.length)];
  /** Calls one of the functions. Any other item is left out. */
  oneOf = (...makers) => this.pick(makers.filter((each) => typeof each === "function"))();
  ofType = (...types) =>
    [...this.scope].filter(([, type]) => types.includes(type)).map(([name]) => name);

  /** For `oneOf`: makes something of a variable of these types, if there is one. */
  from(types, make) {
    const names = this.ofType(...types);
    return names.length > 0 && (() => make(this.pick(names)));
  }

  declare(type) {
    this.scope.set(`v${++this.names}`, type);
    return `v${this.names}`;
  }

  value(value) {
    if (!this.chance(0.15)) return typeof value === "string" ? `'${value}'` : JSON.stringify(value);
    const name = `p${Object.keys(this.params).length}`;
    this.params[name] = value;
    return `$${name}`;
  }

  integer(depth = 2) {
    const [inner, deeper] = [() => this.integer(depth - 1), depth > 0];
    const property = (names) => (v) => `${v}.${this.pick(names)}`;
    const measures = ["degree", "degree", "prunedDegree", "component", "community"];
    const known = [
      this.from(VERTICES, property(measures)),
      this.from(["Tag", "Resource"], property(["degreeViaUser", "prunedDegreeViaUser"])),
      this.from(["RELATED"], property(["shared"])),
      this.from(["Tagging"], (v) => `${v}.time.${this.pick(["year", "month", "day", "hour"])}`),
      this.from(["time"], property(["year", "quarter"])),
      this.from(["integer"], String),
      this.from(["path"], (v) => `length(${v})`),
    ].filter(Boolean);
    if (known.length > 0 && this.chance(0.6)) return this.oneOf(...known);
    return this.oneOf(
      () => this.value(this.random.below(12)),
      deeper && (() => `(${inner()} ${this.pick(["+", "-", "*"])} ${inner()})`),
      deeper && (() => `(${inner()} ${this.pick(["/", "%"])} ${2 + this.random.below(3)})`),
      deeper && (() => `coalesce(${inner()}, ${inner()})`),
      deeper && (() => `size(${this.string(depth - 1)})`),
      deeper && (() => `toInteger(${this.float(depth - 1)})`),
      deeper && (() => `CASE WHEN ${this.boolean(depth - 1)} THEN ${inner()} ELSE ${inner()} END`),
    );
  }

  /** Eighths add up exactly in any order, so ties and roundings are the same on both engines. */
  float(depth = 2) {
    const integer = () => this.integer(depth - 1);
    return this.oneOf(
      this.from(["float"], String),
      () => `(${integer()} / 8.0)`,
      () => `(toFloat(${integer()}) / 4)`,
      depth > 0 &&
        (() => `${this.pick(["round", "floor", "ceil", "abs"])}(${this.float(depth - 1)} - 1.5)`),
    );
  }

  string(depth = 2) {
    const inner = () => this.string(depth - 1);
    const known = [
      this.from(VERTICES, (v) => `${v}.${this.pick(["key", "name"])}`),
      this.from(["RELATED"], (v) => this.pick([`${v}.via`, `type(${v})`])),
      this.from(["string"], String),
    ].filter(Boolean);
    if (known.length > 0 && this.chance(0.7)) return this.oneOf(...known);
    if (depth <= 0) return this.value(this.pick(TAGS));
    return this.oneOf(
      () => `${this.pick(["toUpper", "toLower", "trim", "reverse"])}(${inner()})`,
      () => `substring(${inner()}, ${this.pick(["0, 2", "1", "2, 3", "9, 1"])})`,
      () => `${this.pick(["left", "right"])}(${inner()}, ${this.random.below(4)})`,
      () => `(${inner()} + ${inner()})`,
      () => `toString(${this.integer(depth - 1)})`,
    );
  }

  time() {
    const moment = this.pick(["2009", "2010-06", "2010-01-01", "2009-03-09T12:30:00Z"]);
    return this.oneOf(
      this.from(["Tagging"], (v) => `${v}.time`),
      this.from(["time"], String),
      () => `datetime(${this.value(moment)})`,
    );
  }

  boolean(depth = 2) {
    const inner = () => this.boolean(depth - 1);
    const compared = (type) => () =>
      `${this[type](depth - 1)} ${this.pick(["<", "<=", ">", ">=", "<>", "="])} ${this[type](depth - 1)}`;
    const test = this.pick(["STARTS WITH", "ENDS WITH", "CONTAINS"]);
    if (this.chance(0.2)) return `(${this.boolean(depth)} OR ${this.integer(0)} > 2)`;
    return this.oneOf(
      compared("integer"),
      () => `${this.integer(depth - 1)} > ${this.random.below(4)}`,
      compared(this.pick(["float", "string"])),
      this.from(["Tagging", "time"], compared("time")),
      this.from(["Tagging"], (v) => `${v}.keptAfterPruning`),
      this.from(["boolean"], String),
      this.from(["RELATED"], (v) => `${v}.jaccard > 0.3`),
      this.from(["Tagging"], (v) => `${v}.time IS NOT NULL`),
      this.from(VERTICES, (v) => `${v}.key ${test} ${this.value(this.pick(["r", "o", "1", ""]))}`),
      this.from(VERTICES, (v) => `${v}.degree IN ${this.value([1, 4, 5, 9])}`),
      this.from(VERTICES, (v) => `${v}.key =~ '[a-r].*[k-z1]'`),
      () => `(${this.integer(0)}) IS ${this.pick(["", "NOT "])}NULL`,
      depth > 0 && (() => `(${inner()} ${this.pick(["AND", "OR", "OR", "XOR"])} ${inner()})`),
      depth > 0 && (() => `(NOT ${inner()})`),
    );
  }

  /** Neo4j 5.26 itself miscounts an OPTIONAL MATCH whose WHERE has a COUNT subquery. */
  condition(isOptional) {
    const subquery = (v) =>
      `{ MATCH (${v})-[s${++this.names}:RELATED]->() WHERE s${this.names}.shared > 2 }`;
    const twins = [...VERTICES, "Tagging", "RELATED"]
      .map((type) => this.ofType(type))
      .filter((names) => names.length > 1);
    if (twins.length > 0 && this.chance(0.5))
      return this.pick(twins)
        .slice(-2)
        .join(this.pick([" <> ", " <> ", " = "]));
    if (this.chance(0.8)) return this.boolean();
    return this.oneOf(
      () => this.boolean(),
      this.from(VERTICES, (v) => `${this.pick(["", "NOT "])}EXISTS ${subquery(v)}`),
      !isOptional && this.from(VERTICES, (v) => `COUNT ${subquery(v)} < 3`),
      this.from(VERTICES, (v) => `${this.pick(["", "NOT "])}(${v})-[:RELATED]->()`),
    );
  }

  /** `mayBeKnown` lets it close a cycle. */
  node(label, mayBeKnown = true) {
    const known = this.ofType(label);
    if (mayBeKnown && known.length > 0 && this.chance(0.08)) return `(${this.pick(known)})`;
    const key =
      KEYS[label] && this.chance(0.15) ? ` {key: ${this.value(this.pick(KEYS[label]))}}` : "";
    return `(${this.chance(0.85) ? this.declare(label) : ""}:${label}${key})`;
  }

  /** One step on from a node of this label. It gives the Cypher, and the label that it leads to. */
  step(label) {
    this.hops++;
    if (label === "Tagging") {
      const next = this.pick(VERTICES);
      return [`-${this.chance(0.85) ? `[:${LINKS[next]}]` : ""}->${this.node(next)}`, next];
    }
    if (this.chance(0.6)) return [`<-[:${LINKS[label]}]-${this.node("Tagging")}`, "Tagging"];
    const named = this.chance(0.6) ? this.declare("RELATED") : "";
    return [
      `${this.pick(["-[X]->", "<-[X]-", "-[X]-"]).replace("X", `${named}:RELATED`)}${this.node(label, false)}`,
      label,
    ];
  }

  path() {
    this.hops += 2;
    const [from, to] = [this.pick(VERTICES), this.pick(VERTICES)];
    const start = `(${this.declare(from)}:${from} {key: '${this.pick(KEYS[from])}'})`;
    if (from !== to && this.chance(0.5)) {
      const call = this.pick(["shortestPath", "allShortestPaths"]);
      const end = `(${this.declare(to)}:${to})`;
      return `MATCH ${this.declare("path")} = ${call}(${start}-[:${Object.values(LINKS).join("|")}*..4]-${end})`;
    }
    const hops = this.pick(["2", "1..2", "0..2", "..3"]);
    const [types, last] = this.chance(0.5) ? [":RELATED", from] : [":WITH_TAG|BY_USER", to];
    const pattern = `${start}-[${types}*${hops}]-${types === ":RELATED" ? ">" : ""}(${this.declare(last)}:${last})`;
    return `MATCH ${this.declare("path")} = ${pattern}`;
  }

  match(isOptional) {
    const anchors = this.ofType(...VERTICES, "Tagging");
    const anchor = anchors.length > 0 && this.pick(anchors);
    let label = anchor ? this.scope.get(anchor) : this.pick([...VERTICES, "Tag", "Tagging"]);
    let pattern = `(${anchor || `${this.declare(label)}:${label}`})`;
    const steps = Math.max(
      Number(Boolean(anchor)),
      Math.min(MOST_HOPS - this.hops, this.random.below(5)),
    );
    if (!anchor && this.scope.size > 1) this.hops += 2;
    for (let i = 0; i < steps; i++) {
      const [text, next] = this.step(label);
      [pattern, label] = [pattern + text, next];
    }
    return `${isOptional ? "OPTIONAL " : ""}MATCH ${pattern}${this.chance(0.45) ? ` WHERE ${this.condition(isOptional)}` : ""}`;
  }

  scalar() {
    const type = this.pick(["integer", "integer", "string", "string", "float", "boolean", "time"]);
    return [this[type](), type];
  }

  aggregate(isLast) {
    const any = () => this.pick([...this.scope].filter(([, type]) => type !== "path"))?.[0] ?? "1";
    const distinct = this.pick(["", "", "DISTINCT "]);
    const extreme = (type) => () => [`${this.pick(["min", "max"])}(${this[type]()})`, type];
    const share = () => `CASE WHEN ${this.boolean(1)} THEN 0 ELSE ${this.float(1)} END`;
    return this.oneOf(
      () => ["count(*)", "integer"],
      () => [`count(${distinct}${any()})`, "integer"],
      () => [`sum(${distinct}${this.integer()})`, "integer"],
      () => [`sum(${this.integer()})`, "integer"],
      () => [`size(collect(${distinct}${this.string()}))`, "integer"],
      extreme(this.pick(["integer", "string", "time", "float"])),
      isLast && (() => [`sum(${share()})`, "float"]),
      isLast && (() => [`floor(1000 * avg(${this.integer()}) + 0.123)`, "float"]),
    );
  }

  /** A WITH or a RETURN, with the clauses that belong to it. */
  projection(isLast) {
    const aggregates = this.chance(0.55)
      ? range(1 + this.random.below(3), () => this.aggregate(isLast))
      : [];
    const kept = this.ofType(...VERTICES, ...(isLast ? [] : ["Tagging"])).filter(() =>
      this.chance(isLast ? 0.1 : 0.6),
    );
    const fewest = aggregates.length + kept.length > 0 ? 0 : 1;
    const values = [
      ...range(Math.max(fewest, this.random.below(3)), () => this.scalar()),
      ...aggregates,
    ];
    // A list has the order of the WITH before it, if that order is total and nothing has come between.
    if (isLast && this.sortedBy && aggregates.length > 0)
      values.push([`collect(${this.sortedBy})`, "list"]);
    this.scope = new Map([...this.scope].filter(([name]) => kept.includes(name)));
    const items = [...kept, ...values.map(([text, type]) => `${text} AS ${this.declare(type)}`)];
    const distinct = aggregates.length === 0 && this.chance(0.35) ? "DISTINCT " : "";
    let text = `${isLast ? "RETURN" : "WITH"} ${distinct}${items.join(", ")}`;

    this.sortedBy = undefined;
    if (this.ofType("Tagging", "list").length === 0 && this.chance(0.6)) {
      const keys = [...this.scope].map(([name, type]) =>
        VERTICES.includes(type) ? `${name}.key` : name,
      );
      const first = this.ofType(...VERTICES)
        .slice(0, 1)
        .map((name) => `${name}.degree`);
      const order = [...first, ...keys.toReversed()].map((key) => key + this.pick(["", " DESC"]));
      const skip = this.chance(0.12) ? ` SKIP ${this.random.below(3)}` : "";
      const limit = this.chance(0.75) ? ` LIMIT ${this.value(1 + this.random.below(6))}` : "";
      text += ` ORDER BY ${order.join(", ")}${skip}${limit}`;
      this.sortedBy = keys[0];
    }
    return !isLast && this.chance(0.2) ? `${text} WHERE ${this.boolean(1)}` : text;
  }

  query() {
    const clauses = [this.chance(0.12) ? this.path() : this.match(false)];
    for (let left = this.random.below(4); left > 0; left--) {
      const read = (make) => () => {
        this.sortedBy = undefined;
        return make();
      };
      const mayWalk = this.hops < MOST_HOPS;
      clauses.push(
        this.oneOf(
          () => this.projection(false),
          () => this.projection(false),
          mayWalk && read(() => this.match(false)),
          mayWalk && read(() => this.match(true)),
          this.chance(0.2) && read(() => `UNWIND range(1, 2) AS ${this.declare("integer")}`),
        ),
      );
    }
    const cypher = [...clauses, this.projection(true)].join("\n");
    return { cypher, params: this.params, isOrdered: this.sortedBy !== undefined };
  }
}

export function generatedQuery(seed) {
  return new Writer(seed).query();
}
