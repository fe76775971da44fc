// Holds the embedded engine against Neo4j. Each difference must be mended, refused or warned of.
import { describe, expect, test } from "vitest";
import { suiteEngines } from "../support/engines.js";
import { hasNeo4j } from "../support/neo4j.js";

const { server, askEmbedded, compare } = suiteEngines();

const compareOne = async (cypher, params) =>
  (await compare([{ cypher, params, isOrdered: cypher.includes("ORDER BY") }]))[0];

const CYCLE = "MATCH (a:Tag)-[:RELATED]->(b)-[:RELATED]->(c)-[:RELATED]->(a) RETURN count(*)";
const ALONG =
  "(a:Tag {key: 'rock'})<-[:WITH_TAG]-(x:Tagging)-[:ON_RESOURCE]->(r:Resource)<-[:ON_RESOURCE]-(y:Tagging)-[:WITH_TAG]->(b:Tag)";

const MENDED = [
  CYCLE,
  "MATCH (t:Tag) WITH t ORDER BY t.degree DESC, t.key LIMIT 3 RETURN collect(t.name), sum(t.degree)",
  "MATCH (t:Tag) WITH t ORDER BY t.degree DESC, t.key RETURN collect(t.name)[..3], collect(t.name)[-1]",
  "MATCH (t:Tag) WHERE t.degree > 999 RETURN sum(t.degree), avg(t.degree), min(t.key), max(t.key), count(t)",
  "MATCH (t:Tag) RETURN sum(CASE WHEN t.degree = 1 THEN 0 ELSE 1.0 / t.degree END)",
  "MATCH (t:Tag) RETURN percentileDisc(t.degree, 0.25), percentileCont(t.degree, 0.33)",
  "MATCH (t:Tag) UNWIND [1, 2] AS i RETURN DISTINCT t.key",
  "MATCH (t:Tag), (u:User) WITH DISTINCT t RETURN count(*)",
  `MATCH ${ALONG} RETURN b.key, count(*)`,
  "MATCH (u:User)<-[:BY_USER]-(x)-[:ON_RESOURCE]->(r)<-[:ON_RESOURCE]-(y)-[:WITH_TAG]->(:Tag {key: 'Hip Hop'}) RETURN u.key, r.key, count(*)",
  "MATCH (:Tag)<-[:WITH_TAG]-(:Tagging)-[:BY_USER]->(:User {key: 'u3'})<-[:BY_USER]-(:Tagging)-[:ON_RESOURCE]->(:Resource) RETURN count(*)",
  "UNWIND [0, 1, -1] AS i RETURN i ORDER BY -1.0 * i",
  "MATCH (a:Tag)--(b)--(c:Tag) RETURN count(*)",
  "MATCH (a:Tag)-[:RELATED]->(b), (c:Tag)-[:RELATED]->(b) RETURN count(*)",
  "MATCH (:Tag {key: 'rock'})-[:RELATED*2]->(b)-[:RELATED]->(c) RETURN count(*)",
  "MATCH (a:Tag) RETURN a.key, COUNT { (a)-[:RELATED]-()-[:RELATED]-() }",
  "MATCH p = shortestPath((:Tag {key: 'rock'})-[*..6]-(:User {key: 'u7'})) RETURN length(p), size(nodes(p)), size(relationships(p))",
  "MATCH (t:Tagging) WHERE t.time >= datetime('2010-01-01') RETURN t.time.year, count(*)",
  "MATCH (t:Tagging) WHERE date(t.time) >= date('2011-06-01') RETURN date(t.time), t.time.epochMillis",
  "MATCH (t:Tagging) RETURN min(t.time).year, max(t.time) < datetime()",
  "MATCH (:User {key: 'solo'})<--(t) OPTIONAL MATCH (t)-[:RELATED]-(n:User) RETURN 'a' + n.key, type(null)",
  "RETURN substring('rock', 0, 2), substring('rock', 1), substring('é', 1, 1), 'a' CONTAINS ''",
  "RETURN datetime('2010-01-01T10:00:00.5Z'), datetime('2010-06').epochMillis, datetime('1956-02-29T10')",
  "RETURN round(2.5), round(-2.5), round(2.345, 2), ceil(7) / 2, floor(-1.5), exp(1), e()",
  "RETURN toInteger(2.7), toInteger(-2.7), toInteger('9007199254740993'), toFloat(7) / 2, toString(7)",
  "RETURN abs(-2), acos(0.5), asin(0.5), atan(2), atan2(1, 2), cos(1), cot(1), sin(1), tan(1), degrees(1), radians(9), pi(), log10(20), sqrt(2), sign(-3)",
  "RETURN left('rock', 2), right('rock', 9), lower('É'), upper('é'), toLower('A'), toUpper('a'), ltrim(' a '), rtrim(' a '), trim('\\ta '), replace('aba', 'a', 'c'), reverse('abé')",
  "RETURN all(x IN [1, 2] WHERE x > 1), any(x IN [1, 2] WHERE x > 1), none(x IN [1] WHERE x > 1), single(x IN [1, 2] WHERE x > 1), nullIf(1, 1), coalesce(null, 2), range(0, 6, 2)",
  "RETURN 'sum(x) // -->' AS `sum(y)` /* sum(z) */;",
];

const WARNED = [
  ["RETURN [1, 2, 3][1]", /counts from 1/],
  ["RETURN [1, 2, 3][1..2]", /counts from 1/],
  ["MATCH (:Resource {key: 'r6'})-[:WITH_TAG*0..1]-(n:Resource) RETURN count(*)", /length 0/],
  ["MATCH (:Tag {key: 'rock'})-[r:RELATED*1..1]->() RETURN r", /is a path/],
  ["MATCH (t:Tag) RETURN properties(t)", /also gives those that are null/],
  ["RETURN log(100)", /base 10/],
  ["MATCH (t:Tag {key: 'rock'}) RETURN size(labels(t))", /one text/],
  ["MATCH (t:Tag {key: 'rock'}) RETURN size(keys(t))", /properties that are null/],
  ["MATCH (t:Tag {key: 'rock'}) RETURN id(t)", /own numbering/],
  ["RETURN timestamp('2010-01-01')", /integer on Neo4j/],
  ["MATCH (n:Tag:User) RETURN count(*)", /any of these labels/],
  ["MATCH (n:tag) RETURN count(*)", /takes tag for Tag/],
  ["MATCH (a:Tag), (A:Tag) RETURN count(*)", /variables a and A/],
  ["MATCH (t:Tagging) RETURN count(t.id)", /id only in the embedded/],
  ["MATCH (t:Tag {degree: 1.2}) RETURN count(*)", /rounds the float/],
  ["MATCH (t:Tag {key: 73}) RETURN t.name", /"key: 73" compares text with a number/],
  [
    "MATCH (t:Tagging) WHERE t.time >= '2010-01-01' RETURN count(*)",
    /a time with text.*datetime\(/,
  ],
  ["MATCH (t:Tagging) WHERE t.time >= date('2010-01-01') RETURN count(*)", /a time with a date/],
  ["RETURN datetime('2010-01-01T10:00:00+02:00').hour", /into UTC/],
  ["RETURN NOT 1 IN [2, null]", /meets a null/],
  ["RETURN CASE null WHEN null THEN 1 ELSE 2 END", /meets a null/],
  [
    "MATCH (t:Tag) WITH collect(t) AS ts RETURN none(t IN ts WHERE t.community = 1)",
    /meets a null/,
  ],
  [
    "MATCH (t:Tagging) OPTIONAL MATCH (t)-[:BY_USER]->(u) WHERE t.time IS NULL RETURN count(u)",
    /earlier clause is null/,
  ],
  ["UNWIND [1, 2.5] AS x RETURN x / 2", /makes floats of the integers/],
  ["MATCH (t:Tag) WITH DISTINCT 1 AS one RETURN count(*)", /DISTINCT of constants/],
  [
    "MATCH (:Tag {key: 'rock'})-[:RELATED*2]-(b)-[:RELATED*2]-(c) RETURN count(*)",
    /one relationship twice/,
  ],
  ["RETURN size('e\u0301')", /show as one/],
  ["RETURN toUpper('ß')", /other case differs/],
  ["RETURN 'É' =~ '(?i)é'", /only ASCII/],
  ["RETURN replace('aa', '', 'x')", /empty text/],
];

const REFUSED = [
  ["RETURN head([1, 2])", /list\[1\]/],
  ["RETURN [1, 2][0]", /count from 1/],
  ["RETURN toString(0.5)", /CAST/],
  ["RETURN datetime({year: 2010})", /only for a string/],
  ["RETURN duration('P3D')", /interval/],
  ["RETURN [x IN [1, 2] | 2 * x]", /UNWIND and collect/],
  ["MATCH (n) WHERE n:Tag RETURN count(*)", /into the pattern/],
  ["CALL { RETURN 1 AS x } RETURN x", /no CALL subqueries/],
  ["MATCH (t:Tag) RETURN stDev(t.degree)", /sqrt/],
  ["MATCH (t:Tag) RETURN sum(CASE WHEN t.degree = 1 THEN 0 ELSE 9 / (t.degree - 1) END)", /nullif/],
  ["MATCH (t:Tags) RETURN t", /Did you mean Tag\?/],
  ["MATCH (t:Tag) RETURN t.degre", /Did you mean degree\?/],
];

describe.runIf(hasNeo4j)("the embedded engine", () => {
  test.each(MENDED)("agrees on %s", async (cypher) => {
    const { neo4j, embedded, wanted, found } = await compareOne(cypher);
    expect([neo4j.error, embedded.error, embedded.warnings]).toEqual([undefined, undefined, []]);
    expect(found).toEqual(wanted);
    expect(found).not.toEqual([]);
  });

  test.each(WARNED)("differs, and says so, on %s", async (cypher, warning) => {
    const { neo4j, embedded, agree } = await compareOne(cypher);
    expect([neo4j.error, embedded.error, agree]).toEqual([undefined, undefined, false]);
    expect(embedded.warnings).toEqual([expect.stringMatching(warning)]);
  });

  test.each(REFUSED)("refuses, with a hint, %s", async (cypher, hint) => {
    const { neo4j, embedded } = await compareOne(cypher);
    expect(neo4j.error).toBeUndefined();
    expect(embedded.error.split("Hint: ")[1]).toMatch(hint);
  });

  test("takes parameters that are null or empty", async () => {
    const cypher = "MATCH (t:Tag) WHERE NOT t.key IN $none RETURN count(*), coalesce($n, 2)";
    const { wanted, found } = await compareOne(cypher, { none: [], n: null });
    expect([wanted, found]).toEqual([["[10,2]"], ["[10,2]"]]);
  });

  test("shares no function with Neo4j that is not tried here", async () => {
    const own = await askEmbedded({ cypher: "CALL show_functions() RETURN lower(name)" });
    const tried = [...MENDED, ...WARNED.flat(), ...REFUSED.flat()].join(" ").toLowerCase();
    const shared = (await server.run("SHOW FUNCTIONS YIELD name RETURN DISTINCT toLower(name)"))
      .flat()
      .filter((name) => own.rows.flat().includes(name));
    expect(shared.length).toBeGreaterThan(50);
    expect(shared.filter((name) => !new RegExp(`\\b${name}\\(`).test(tried))).toEqual([]);
  });

  test("and Neo4j warns of its own marker", async () => {
    const { neo4j, wanted, found } = await compareOne("MATCH (n) RETURN count(*)");
    expect([wanted, found]).toEqual([["[107]"], ["[106]"]]);
    expect(neo4j.warnings).toEqual([expect.stringContaining(":HyperfolkSync")]);
  });
});
