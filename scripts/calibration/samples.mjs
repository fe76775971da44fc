// Tries the shortcuts that a report takes on large data. The sets are small, and a sample has the
// largest share of them that it can have in a report.
import { analyseStore } from "../../dist/analyses/analyse-store.js";
import { judgedVariant, readVariants } from "../../dist/analyses/chance/read.js";
import { habitsOf } from "../../dist/analyses/habits/run.js";
import { withSampleForSpread } from "../../dist/analyses/structure/borrowed-spread.js";
import { generate, ingest } from "../../dist/index.js";
import { contentOf } from "../../dist/report/content.js";
import { planOf } from "../../dist/report/plan.js";
import { range } from "./harness.mjs";
import { plantedGroups } from "./planted-groups.mjs";
import { datedPosts, withDays } from "./timeline-changes.mjs";

/** The plan of a report that has only these fields. It makes them from a `share` of the taggings. */
export function sampledPlan(fields, share, options = {}) {
  const plan = planOf(options);
  return {
    ...plan,
    choices: [...plan.choices, ["trial", [fields, share]]],
    includes: ({ field }) => fields.includes(field),
    sampleSize: (_, taggings) => (share < 1 ? Math.round(share * taggings) : undefined),
  };
}

const SHARE = 1 / 5;

/** Loops and distances of all the taggings, with the spread of a sample's draws. */
export function withBorrowedSpread(store, setup) {
  const read = (stored) => withSampleForSpread(stored, SHARE * stored.viewed.graph.counts.taggings);
  return analyseStore(store, {}, setup, read, (work, run) => work(run));
}

/** The ladder from one draw of each null model, beside a raw variant that has no draws. */
export function fromOneDraw(store, setup) {
  const read = (stored) => readVariants(stored, {}, 1);
  return analyseStore(store, {}, setup, read, ({ basis, ...variants }, run) =>
    habitsOf(basis, judgedVariant(variants, "raw", run), run),
  );
}

const loopsDepart = ({ measures }, models = ["degrees", "habits"]) =>
  measures.some(({ nulls }) => models.some((name) => nulls[name]?.verdict === "departs"));
const beyondHabits = (structure) => loopsDepart(structure, ["habits"]);
const habitsDepart = ({ projections }) => projections.some(({ verdict }) => verdict === "departs");
const hasChanged = ({ timeline }) => timeline.change.verdict === "changed";

/** Rows of [trial, result, passed]. */
export async function sampleRows({ runner, path, storeOf }, { quick }) {
  const taggings = quick ? 10_000 : 20_000;
  const rows = [];
  /** `check` gets what `analyse` gives for each set, and gives the result and whether that passes. */
  const trial = async (name, sets, storeFor, analyse, check) => {
    const results = [];
    for (const seed of range(quick ? 1 : sets))
      results.push(await analyse(await storeFor(seed + 1), { runner }));
    rows.push([name, ...check(results)]);
  };
  const counting = (fires, mustFire) => (results) => {
    const [{ length }, sets] = [results.filter((each) => fires(each)), results.length];
    return [`${length} of ${sets}`, mustFire ? length >= 0.75 * sets : length <= 0.1 * sets];
  };
  const inSample = (fields) => async (store, setup) =>
    (await contentOf(store, sampledPlan(fields, SHARE), setup)).content;

  const groups = (settings) => (seed) =>
    storeOf(plantedGroups({ taggings, degrees: seed % 2 ? "zipf" : "poisson", seed, ...settings }));
  const random = groups({ groups: 1 });
  const fewUsers = groups({ groups: 1, sizes: [30, taggings / 5, taggings / 10] });
  const tenGroups = groups({
    groups: 10,
    inside: 0.9,
    sizes: [taggings / 15, taggings / 20, taggings / 30],
  });
  const dated = (late) => async (seed) => {
    const store = path("db");
    const posts = datedPosts({ posts: taggings / 2, years: 4, seed, late });
    await ingest(store, withDays(posts));
    return store;
  };
  const albums = async (seed) => {
    const file = path("csv");
    const powerLaw = { tag: { exponent: 2, cutoff: 500 }, user: { exponent: 1.7, cutoff: 50 } };
    const options = { taggings, albums: { resources: 3, tags: 2.5 }, seed };
    await generate({ poisson: { resource: 1 }, powerLaw }, file, options);
    return storeOf(file);
  };

  for (const [name, sets, storeFor, check] of [
    ["Random sets: anything departs", 60, random, counting(loopsDepart)],
    ["Random sets of 30 users: anything departs", 20, fewUsers, counting(loopsDepart)],
    ["Albums with no topics: anything departs from `habits`", 10, albums, counting(beyondHabits)],
    [
      "10 groups with 90% inside: anything departs from `habits`",
      10,
      tenGroups,
      counting(beyondHabits, true),
    ],
  ]) {
    await trial(`Loops with a sample's spread. ${name}`, sets, storeFor, withBorrowedSpread, check);
  }

  const once = "The ladder from one draw.";
  await trial(
    `${once} Random sets: anything departs`,
    20,
    random,
    fromOneDraw,
    counting(habitsDepart),
  );
  await trial(
    `${once} Albums with no topics: the share explained`,
    5,
    albums,
    fromOneDraw,
    (ladders) => {
      const shares = ladders.map(({ explained }) => Math.round(100 * explained));
      const [low, high] = [Math.min(...shares), Math.max(...shares)];
      return [`${low}% to ${high}% over ${shares.length} seeds`, low >= 80];
    },
  );

  const anyDeparts = ({ habits, structure }) => habitsDepart(habits) || loopsDepart(structure);
  const groupsShow = ({ structure }) => beyondHabits(structure);
  const both = ["habits", "structure"];
  for (const [name, sets, storeFor, fields, check] of [
    ["Random sets: anything departs", 20, random, both, counting(anyDeparts)],
    [
      "Random sets of 30 users, sampled by resource: anything departs",
      20,
      fewUsers,
      both,
      counting(anyDeparts),
    ],
    [
      "10 groups with 90% inside: loops or distances depart from `habits`",
      10,
      tenGroups,
      ["structure"],
      counting(groupsShow, true),
    ],
    ["Steady posts: a change is claimed", 20, dated({}), ["timeline"], counting(hasChanged)],
    [
      "Posts grow from 2 tags to 3: the change is found",
      10,
      dated({ tags: 3 }),
      ["timeline"],
      counting(hasChanged, true),
    ],
  ]) {
    await trial(`In a sample. ${name}`, sets, storeFor, inSample(fields), check);
  }
  return rows;
}
