// Whether a report's verdicts stay silent on chance, and speak on planted structure.
// Each function gives rows of [trial, result, passed].
import { generate } from "../../dist/index.js";
import { answerOf, range } from "./harness.mjs";
import { plantedGroups } from "./planted-groups.mjs";
import { DOMINANT, randomSet } from "./random-sets.mjs";

/** Every verdict of a report, wherever it stands. */
function verdictsIn(value) {
  if (value === null || typeof value !== "object") return [];
  return [...(value.verdict ? [value.verdict] : []), ...Object.values(value).flatMap(verdictsIn)];
}

const departs = (value) => verdictsIn(value).includes("departs");

export async function randomRows({ reportOn }, { quick }) {
  const reports = [];
  for (const index of range(quick ? 12 : 300)) {
    const report = await reportOn(randomSet(index, quick ? 8000 : 30_000));
    const { counts, degrees } = report.variants.raw;
    const hub = Math.max(...Object.values(degrees).map((histogram) => histogram.at(-1)[0]));
    reports.push({
      any: departs(report),
      pruned: departs(report.variants.pruned),
      isClear: counts.taggings >= (quick ? 3000 : 5000) && hub <= DOMINANT * counts.taggings,
      answer: answerOf(report, "chance"),
    });
  }
  const count = (some, test) => some.filter(test).length;
  const clear = reports.filter(({ isClear }) => isClear);
  const [any, yes] = [
    count(reports, ({ any }) => any),
    count(clear, ({ answer }) => answer === "Yes."),
  ];
  const qualified = count(clear, ({ answer }) => answer === "Yes, where one can tell.");
  return [
    [
      `Random sets with any "departs"`,
      `${any} of ${reports.length}; ${count(reports, ({ pruned }) => pruned)} in the pruned data`,
      any <= Math.ceil(0.05 * reports.length),
    ],
    [
      `Those of ${quick ? "3,000" : "5,000"} taggings or more with no dominant hub that get a "Yes"`,
      `${yes + qualified} of ${clear.length}: ${yes} get a plain "Yes.", and ${qualified} "Yes, where one can tell."`,
      clear.length > 0 && yes + qualified >= (quick ? 0.5 : 0.8) * clear.length,
    ],
  ];
}

export async function plantedRows({ reportOn }, { quick }) {
  const seeds = range(quick ? 1 : 5).map((index) => index + 1);
  const rows = [];
  const trial = async (name, make) => {
    let found = 0;
    for (const seed of seeds)
      found += Number(answerOf(await reportOn(make(seed)), "chance") === "No.");
    rows.push([name, `"No." in ${found} of ${seeds.length}`, found === seeds.length]);
  };
  for (const [groups, inside] of [
    [2, 0.9],
    [10, 0.5],
  ]) {
    for (const degrees of ["poisson", "zipf"]) {
      const law = degrees === "zipf" ? "Zipf" : "Poisson";
      await trial(
        `${groups} groups with ${100 * inside}% of 30,000 taggings inside, ${law}`,
        (seed) => plantedGroups({ groups, inside, degrees, seed }),
      );
    }
  }
  await trial("Two random sites in one file", (seed) =>
    plantedGroups({ groups: 2, taggings: 6000, seed }),
  );
  return rows;
}

export async function albumRows({ path, reportOn }, { quick }) {
  const shares = [];
  let topics = 0;
  for (const seed of range(quick ? 1 : 5).map((index) => index + 1)) {
    const file = path("csv");
    const powerLaw = { tag: { exponent: 2, cutoff: 500 }, user: { exponent: 1.7, cutoff: 50 } };
    const albums = { resources: 3, tags: 2.5 };
    await generate({ poisson: { resource: 1 }, powerLaw }, file, { taggings: 9000, albums, seed });
    const { habits, between } = await reportOn(file);
    shares.push(habits.explained);
    topics += Number(between.topics === "found");
  }
  const [low, high] = [Math.min(...shares), Math.max(...shares)].map((share) =>
    Math.round(100 * share),
  );
  return [
    [
      "Albums with no topics: the share explained",
      `${low}% to ${high}% over ${shares.length} seeds`,
      Math.min(...shares) >= 0.85,
    ],
    ["The same: reports that speak of topics", `${topics} of ${shares.length}`, topics === 0],
  ];
}
