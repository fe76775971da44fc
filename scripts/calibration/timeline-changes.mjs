// Tries the timeline's claims on random dates, on steady behaviour, and on changes that are planted.
import { calendarOf } from "../../dist/analyses/timeline/calendar.js";
import { changeOf } from "../../dist/analyses/timeline/change.js";
import { dealingOf } from "../../dist/analyses/timeline/dealing.js";
import { timelineOf } from "../../dist/analyses/timeline/run.js";
import { wholePeriods } from "../../dist/analyses/timeline/whole.js";
import { writeKeyHash } from "../../dist/base/hash.js";
import { seededRandom } from "../../dist/base/random.js";
import { adoptColumns } from "../../dist/hypergraph/hypergraph.js";
import { inKeyOrder } from "../../dist/hypergraph/keyed.js";
import { byKind } from "../../dist/hypergraph/kinds.js";
import { DEFAULT_PRUNING } from "../../dist/prune/rules.js";
import { behaviour, DESIGNS, setOf } from "./behaviour.mjs";
import { randomSet } from "./random-sets.mjs";

const runHere = async ({ graph }, task, params) => task.perform(graph, params);

/** Distinct rows of `{ user, resource, tag, time }` as a store would give them. */
async function asStored(rows, by) {
  const columns = byKind((kind) => {
    const numbers = new Map();
    return Int32Array.from(rows, (row) => {
      if (!numbers.has(row[kind])) numbers.set(row[kind], numbers.size);
      return numbers.get(row[kind]);
    });
  });
  const { graph, origin } = adoptColumns(columns);
  const keyHashes = byKind((kind) => {
    const hashes = new Int32Array(2 * graph.counts[kind]);
    for (const [at, row] of rows.entries())
      writeKeyHash(hashes, columns[kind][at], kind + row[kind]);
    return hashes;
  });
  const times = Float64Array.from(rows, ({ time }) => Date.parse(time));
  return [
    { graph, origin, keyHashes },
    { ...(await calendarOf(times, by, {})), times },
  ];
}

/** The timeline of such rows, without a store or threads. */
export async function timelineOfRows(rows, by = "year") {
  return timelineOf(...(await asStored(rows, by)), DEFAULT_PRUNING, runHere, {});
}

/** Only its tests of change, which spares the costly distances from chance. */
export async function changeInRows(rows, by = "year") {
  const [keyed, calendar] = await asStored(rows, by);
  const { graph } = inKeyOrder(keyed);
  const periods = await wholePeriods(graph, calendar, DEFAULT_PRUNING, runHere, {});
  const dealing = await dealingOf(graph, calendar, DEFAULT_PRUNING, {});
  return (await changeOf(dealing, periods, runHere)).change;
}

/** Makes such rows of [user, resource, tag, year]. Each post, or tagging, gets a random day of its year. */
export function withDays(rows, unit = "post") {
  const random = seededRandom(1);
  const dayOf = new Map();
  return rows.map(([user, resource, tag, year]) => {
    const post = `${user} ${resource} ${year}`;
    if (unit !== "post" || !dayOf.has(post)) dayOf.set(post, 1 + random.below(365));
    return {
      user,
      resource,
      tag,
      time: new Date(Date.UTC(year, 0, dayOf.get(post))).toISOString(),
    };
  });
}

/** The sets of `behaviour` run from 2020 to 2023. */
const isLate = ({ time }) => time >= "2022";

/** From 2022 on, a third of the tags go by another name. */
export function withRenamedTags(rows, seed) {
  const random = seededRandom(seed);
  const tags = [...new Set(rows.map(({ tag }) => tag))];
  const renamed = new Set(tags.filter(() => random.unit() < 1 / 3));
  return rows.map((row) =>
    isLate(row) && renamed.has(row.tag) ? { ...row, tag: `${row.tag}'` } : row,
  );
}

/**
 * Posts that are drawn with 2 tags on average until 2021, and with 3 from then on. The set is made
 * with 3, and in each early sitting every tag but the first is dropped with a probability of a half.
 */
export function withGrowingPosts(settings) {
  const random = seededRandom(settings.seed);
  const isKept = new Map();
  return behaviour({ ...settings, tagsPerPost: 3 }).filter((row) => {
    if (isLate(row)) return true;
    const sitting = `${row.user} ${row.time.slice(0, 10)}`;
    const [post, tag] = [`${sitting} ${row.resource}`, `${sitting} ${row.tag}`];
    if (!isKept.has(tag)) isKept.set(tag, !isKept.has(post) || random.unit() < 0.5);
    const isFirst = !isKept.has(post);
    isKept.set(post, true);
    return isFirst || isKept.get(tag);
  });
}

/** Cuts each time down to its month or year. */
export const withCoarseDates = (rows, unit) =>
  rows.map((row) => ({ ...row, time: row.time.slice(0, unit === "year" ? 4 : 7) }));

/** Draws one of so many years from 2000 on. The last is `growth` times as likely as the first. */
function yearSampler(years, growth, random) {
  return () =>
    2000 + Math.floor((years * Math.log1p(random.unit() * (growth - 1))) / Math.log(growth));
}

/** Gives each post a random year, or with `unit` "tagging" each tagging. Later years are larger. */
export function withRandomYears(triples, { years, growth = 10, unit = "post", seed }) {
  const drawYear = yearSampler(years, growth, seededRandom(seed));
  const yearOf = new Map();
  return triples.map((triple) => {
    const key = String(triple.slice(0, unit === "post" ? 2 : 3));
    if (!yearOf.has(key)) yearOf.set(key, drawYear());
    return [...triple, yearOf.get(key)];
  });
}

/**
 * Posts with random years, by users of uneven activity who each favour some tags. `late` changes
 * the posts of the later half of the years: their mean number of `tags`, from 2, or the share of
 * their tags that are `fresh`, which means that no earlier post could have them.
 */
export function datedPosts({ posts, years, seed, late = {} }) {
  const random = seededRandom(seed);
  const drawYear = yearSampler(years, 10, random);
  const skewed = (count) => Math.floor(count * random.unit() ** 3);
  const vocabulary = Math.ceil(posts / 2);
  const made = new Map();
  for (let i = 0; i < posts; i++) {
    const [user, resource, year] = [skewed(posts / 10), skewed(posts / 2), drawYear()];
    const { tags = 2, fresh = 0 } = year - 2000 >= years / 2 ? late : {};
    const chosen = new Set();
    do {
      const tag = random.unit() < 0.5 ? (7 * user + skewed(10)) % vocabulary : skewed(vocabulary);
      chosen.add(random.unit() < fresh ? vocabulary + tag : tag);
    } while (random.unit() > 1 / tags);
    made.set(
      `${user} ${resource}`,
      [...chosen].map((tag) => [user, resource, tag, year]),
    );
  }
  return [...made.values()].flat();
}

const yearsOf = (index) => [2, 3, 5, 10, 20, 40, 4][index % 7];
const steady = (index) => setOf("independent", index).rows;

function randomlyDated(index, quick) {
  const unit = index % 2 === 0 ? "post" : "tagging";
  const dating = { years: yearsOf(quick ? index % 3 : index), unit, seed: index + 1 };
  return withDays(withRandomYears(randomSet(index, quick ? 3000 : 30_000), dating), unit);
}

/** Goes round the designs and sizes as `setOf` does. */
function growing(index) {
  const designs = Object.values(DESIGNS.independent);
  const taggings = 8000 + 2000 * (index % 7);
  return withGrowingPosts({ ...designs[index % designs.length], taggings, seed: index + 1 });
}

const RARELY = [0, 0.05];
/** For two tests that each err in 2.5% of sets, which a hundred sets show only roughly. */
const SELDOM = [0, 0.1];
const MOSTLY = [0.9, 1];
const claimsTagging = ({ conclusion }) => conclusion === "tagging";
const claimsAny = (change) => claimsTagging(change) || change.verdict === "changed";
const isTurnoverOrNone = ({ conclusion }) => ["turnover", "none"].includes(conclusion);
const hasTurnover = (index) => Object.values(DESIGNS.independent)[index % 10].turnover === true;
const NO_CLAIM = ["a change in how people tag is claimed", claimsTagging, RARELY];
const FOUND = ["the change is found", claimsTagging, MOSTLY];

/**
 * `sets` is their number, in full and quickly. A check is [name, test, range of the share that passes],
 * and perhaps which of the sets it looks at.
 */
const TRIALS = [
  {
    name: "Random sets with random dates",
    sets: [100, 20],
    rowsOf: randomlyDated,
    checks: [["the timeline claims a change", claimsAny, RARELY]],
  },
  {
    name: "Posts with habits, in years of growing size",
    sets: [100, 0],
    rowsOf: (index) =>
      withDays(datedPosts({ posts: 300 + 50 * index, years: yearsOf(index), seed: index + 1 })),
    checks: [["a change is claimed", claimsAny, RARELY]],
  },
  {
    name: "Steady independent users",
    sets: [100, 10],
    rowsOf: steady,
    checks: [
      NO_CLAIM,
      ["without turnover, any change is claimed", claimsAny, SELDOM, (i) => !hasTurnover(i)],
      ["with turnover, it is named, or no change is", isTurnoverOrNone, MOSTLY, hasTurnover],
    ],
  },
  ...["month", "year"].map((unit) => ({
    name: `Steady independent users, dated by ${unit}`,
    sets: [40, 0],
    rowsOf: (index) => withCoarseDates(steady(index), unit),
    checks: [NO_CLAIM],
  })),
  ...["imitation", "topics", "both"].map((truth) => ({
    name: `Steady users with ${truth === "both" ? "topics and imitation" : truth}`,
    sets: [20, 0],
    rowsOf: (index) => setOf(truth, index).rows,
    checks: [NO_CLAIM],
  })),
  {
    name: "A third of the tags are renamed",
    sets: [100, 2],
    rowsOf: (index) => withRenamedTags(steady(index), index + 1),
    checks: [FOUND],
  },
  { name: "Posts grow from 2 tags to 3", sets: [100, 2], rowsOf: growing, checks: [FOUND] },
];

/** So many `spare` false alarms are let pass, since a few sets cannot show a rate of 5%. */
function rowOf(trial, results, fires, [least, most], spare = 0) {
  const { length } = results.filter(fires);
  const passed = length >= least * results.length && length <= most * results.length + spare;
  return [trial, `${length} of ${results.length}`, passed];
}

async function resultsOf(count, resultOf) {
  const results = [];
  for (let index = 0; index < count; index++) results.push(await resultOf(index));
  return results;
}

const hasDeparture = ({ periods }) =>
  periods.some(({ raw, pruned }) => raw.departing + pruned.departing > 0);

/** Rows of [trial, result, passed] for the table of calibration. */
export async function timelineRows({ quick = false } = {}) {
  const timelines = await resultsOf(quick ? 20 : 100, (index) =>
    timelineOfRows(randomlyDated(index, quick)),
  );
  const trial = "Random sets with random dates: any period departs, raw or pruned";
  const rows = [rowOf(trial, timelines, hasDeparture, RARELY)];
  for (const { name, sets, rowsOf, checks } of TRIALS) {
    const count = sets[quick ? 1 : 0];
    if (count === 0) continue;
    const changes = await resultsOf(count, (index) => changeInRows(rowsOf(index, quick)));
    for (const [check, fires, range, isAmong = () => true] of checks) {
      const among = changes.filter((_, index) => isAmong(index));
      rows.push(rowOf(`${name}: ${check}`, among, fires, range, quick ? 1 : 0));
    }
  }
  return rows;
}
