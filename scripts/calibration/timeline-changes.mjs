// Tries the timeline's claims on dates that are random, and on changes that are planted.
import { calendarOf } from "../../dist/analyses/timeline/calendar.js";
import { timelineOf } from "../../dist/analyses/timeline/run.js";
import { writeKeyHash } from "../../dist/base/hash.js";
import { seededRandom } from "../../dist/base/random.js";
import { adoptColumns } from "../../dist/hypergraph/hypergraph.js";
import { byKind, KINDS } from "../../dist/hypergraph/kinds.js";
import { DEFAULT_PRUNING } from "../../dist/prune/rules.js";
import { randomSet } from "./random-sets.mjs";

const runHere = async ({ graph }, task, params) => task.perform(graph, params);

/** The timeline of distinct [user, resource, tag, year] rows of numbers, without a store or threads. */
export async function timelineOfRows(rows, pruning = DEFAULT_PRUNING) {
  const { graph, origin } = adoptColumns(
    byKind((kind) => Int32Array.from(rows, (row) => row[KINDS.indexOf(kind)])),
  );
  const keyHashes = byKind((kind) => {
    const hashes = new Int32Array(2 * origin[kind].length);
    for (const [vertex, key] of origin[kind].entries()) writeKeyHash(hashes, vertex, kind + key);
    return hashes;
  });
  const times = Float64Array.from(rows, (row) => Date.UTC(row[3], 6));
  const calendar = await calendarOf(times, "year", {});
  return timelineOf({ graph, origin, keyHashes }, calendar, pruning, runHere, {});
}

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

const hasChanged = ({ change }) => change?.verdict === "changed";
const hasDeparture = ({ periods }) =>
  periods.some(({ raw, pruned }) => raw.departing + pruned.departing > 0);

/** Rows of [trial, result, passed] for the table of calibration. */
export async function timelineRows({ quick = false } = {}) {
  const [sets, planted, most] = quick ? [20, 3, 3000] : [100, 20, 30_000];
  const yearsOf = (index) =>
    (quick ? [2, 3, 5] : [2, 3, 5, 10, 20, 40, 4])[index % (quick ? 3 : 7)];
  const timelines = async (count, rowsOf) => {
    const all = [];
    for (let index = 0; index < count; index++) all.push(await timelineOfRows(rowsOf(index)));
    return all;
  };
  const row = (trial, all, fires, [least, greatest]) => {
    const { length } = all.filter(fires);
    const share = length / all.length;
    return [trial, `${length} of ${all.length}`, share >= least && share <= greatest];
  };
  const [rarely, mostly] = [
    [0, 0.05],
    [0.8, 1],
  ];

  const random = await timelines(sets, (index) =>
    withRandomYears(randomSet(index, most), {
      years: yearsOf(index),
      unit: index % 2 === 0 ? "post" : "tagging",
      seed: index + 1,
    }),
  );
  const steady = await timelines(sets, (index) =>
    datedPosts({
      posts: 300 + ((most / 6) * index) / sets,
      years: yearsOf(index),
      seed: index + 1,
    }),
  );
  const changing = (late) =>
    timelines(planted, (index) => datedPosts({ posts: 2000, years: 4, seed: index + 1, late }));
  return [
    row(
      "Random sets with random dates: any period departs, raw or pruned",
      random,
      hasDeparture,
      rarely,
    ),
    row("Random sets with random dates: the timeline claims a change", random, hasChanged, rarely),
    row(
      "Posts with habits, in years of growing size: a change is claimed",
      steady,
      hasChanged,
      rarely,
    ),
    row(
      "Posts grow from 2 tags to 3: the change is found",
      await changing({ tags: 3 }),
      hasChanged,
      mostly,
    ),
    row(
      "A third of the later tags are fresh: the change is found",
      await changing({ fresh: 1 / 3 }),
      hasChanged,
      mostly,
    ),
  ];
}
