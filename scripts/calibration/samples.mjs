// Tries the sections that a report on large data makes from a sample, beside their exact forms.
// The sets are small, and the samples have the same share of them as at a million taggings.
import { generate, ingest } from "../../dist/index.js";
import { contentOf } from "../../dist/report/content.js";
import { planOf } from "../../dist/report/plan.js";
import { range } from "./harness.mjs";
import { plantedGroups } from "./planted-groups.mjs";
import { datedPosts } from "./timeline-changes.mjs";

/** The plan of a report that has only these fields. It makes them from a `share` of the taggings. */
export function sampledPlan(fields, share, options = {}) {
  const plan = planOf(options);
  return {
    ...plan,
    choices: [...plan.choices, ["trial", [fields, share]]],
    takesDraws: () => false,
    includes: ({ field }) => fields.includes(field),
    sampleSize: (_, taggings) => (share < 1 ? Math.round(share * taggings) : undefined),
  };
}

const SHARE = 1 / 5;

const loopsDepart = ({ structure }, models) =>
  structure.measures.some(({ nulls }) => models.some((name) => nulls[name]?.verdict === "departs"));
const habitsDepart = ({ habits }) =>
  habits.projections.some(({ verdict }) => verdict === "departs");
const hasChanged = ({ timeline }) => timeline.change.verdict === "changed";

/** Rows of [trial, result, passed]. */
export async function sampleRows({ runner, path, storeOf }, { quick }) {
  const [sets, taggings] = quick ? [1, 10_000] : [4, 20_000];
  const rows = [];
  /** `check` gets a report on each set, and gives the result and whether that passes. */
  const trial = async (name, fields, storeFor, check) => {
    const [sampled, exact] = [[], []];
    for (const seed of range(sets)) {
      const store = await storeFor(seed + 1);
      const reportOn = async (share) =>
        (await contentOf(store, sampledPlan(fields, share), { runner })).content;
      sampled.push(await reportOn(SHARE));
      // The other trials cover the exact forms, so a quick round spares them.
      if (!quick) exact.push(await reportOn(1));
    }
    const [result, passed] = check(sampled);
    rows.push([
      `In a sample. ${name}`,
      quick ? result : `${result} (all taggings: ${check(exact)[0]})`,
      passed,
    ]);
  };
  const counting = (fires, mustFire) => (reports) => {
    const { length } = reports.filter(fires);
    return [`${length} of ${sets}`, mustFire ? length >= 0.75 * sets : length <= 0.25 * sets];
  };
  const groups = (settings) => (seed) =>
    storeOf(plantedGroups({ taggings, degrees: seed % 2 ? "zipf" : "poisson", seed, ...settings }));
  const anyDeparts = (report) => habitsDepart(report) || loopsDepart(report, ["degrees", "habits"]);
  const dated = (late) => async (seed) => {
    const store = path("db");
    const posts = datedPosts({ posts: taggings / 2, years: 4, seed, late });
    const rowOf = ([user, resource, tag, year]) => ({ user, resource, tag, time: `${year}-07-01` });
    await ingest(store, posts.map(rowOf));
    return store;
  };
  const albums = async (seed) => {
    const file = path("csv");
    const powerLaw = { tag: { exponent: 2, cutoff: 500 }, user: { exponent: 1.7, cutoff: 50 } };
    const options = { taggings, albums: { resources: 3, tags: 2.5 }, seed };
    await generate({ poisson: { resource: 1 }, powerLaw }, file, options);
    return storeOf(file);
  };
  const both = ["habits", "structure"];

  await trial("Random sets: anything departs", both, groups({ groups: 1 }), counting(anyDeparts));
  await trial(
    "Random sets of 30 users, sampled by resource: anything departs",
    both,
    groups({ groups: 1, sizes: [30, taggings / 5, taggings / 10] }),
    counting(anyDeparts),
  );
  await trial(
    "10 groups with 90% inside: loops or distances depart from `habits`",
    ["structure"],
    groups({ groups: 10, inside: 0.9, sizes: [taggings / 15, taggings / 20, taggings / 30] }),
    counting((report) => loopsDepart(report, ["habits"]), true),
  );
  await trial("Albums with no topics: the share explained", both, albums, (reports) => {
    const shares = reports.map(({ habits }) => Math.round(100 * habits.explained));
    const topics = reports.filter(({ findings }) => findings[1].gist.includes("topics")).length;
    const [low, high] = [Math.min(...shares), Math.max(...shares)];
    return [`${low}% to ${high}%, and ${topics} speak of topics`, low >= 80 && topics === 0];
  });
  await trial("Steady posts: a change is claimed", ["timeline"], dated({}), counting(hasChanged));
  await trial(
    "Posts grow from 2 tags to 3: the change is found",
    ["timeline"],
    dated({ tags: 3 }),
    counting(hasChanged, true),
  );
  return rows;
}
