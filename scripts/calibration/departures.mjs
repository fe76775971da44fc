// Tries the scores of who departs on honest users, and the finding of accounts that are nearly the same.
import { alikeTask } from "../../dist/analyses/alike/tasks.js";
import { budgetFor } from "../../dist/analyses/budget.js";
import { standingsIn } from "../../dist/analyses/departures/measure.js";
import { seededRandom } from "../../dist/base/random.js";
import { percent } from "../../dist/base/text/wording.js";
import { projectionsOnto } from "../../dist/hypergraph/kinds.js";
import { THRESHOLDS } from "../../dist/judge/rules/thresholds.js";
import { DESIGNS, setOf } from "./behaviour.mjs";
import { graphOfRows, runHere } from "./in-memory.mjs";

const TRUTHS = Object.keys(DESIGNS);
const COPIES = 3;
/** A copied account has at least this many taggings and posts, so that a changed copy is large enough too. */
const ORIGINAL = { taggings: 20, posts: 10 };

const range = (length) => Array.from({ length }, (_, index) => index);
const mean = (values) => values.reduce((sum, value) => sum + value) / values.length;

/** Rows of `[trial, result, passed]`. With `quick`, each trial has a few sets. */
export async function departureRows({ quick = false } = {}) {
  const setsOf = (truth, count) =>
    range(quick ? 2 : count).map((index) => setOf(truth, index).rows);
  const honest = TRUTHS.flatMap((truth) => setsOf(truth, 50));
  const toCopyFrom = TRUTHS.flatMap((truth) => setsOf(truth, 20));
  const independent = setsOf("independent", 30);
  return [
    await scoreRow(independent, budgetFor(0).departureDraws),
    await scoreRow(independent, budgetFor(Number.POSITIVE_INFINITY).departureDraws),
    honestRow(honest),
    copyRow(toCopyFrom, 0),
    copyRow(toCopyFrom, 0.1),
  ];
}

/** For each of the three projections onto users, the shares that stand out against each null model. */
async function sharesStandingOut(rows, draws) {
  const { graph } = graphOfRows(rows);
  const users = range(graph.counts.user);
  const subject = { graph, ordered: { graph, origin: { user: users } }, seed: 1, draws };
  const share = (of) =>
    mean(users.map((user) => Number(Math.abs(of(user).score) >= THRESHOLDS.scores.notable)));
  const standings = await standingsIn(subject, projectionsOnto("user"), runHere);
  return standings.map(({ of, ofHabits }) => ({ degrees: share(of), habits: share(ofHabits) }));
}

async function scoreRow(sets, draws) {
  const shares = [];
  for (const rows of sets) shares.push(...(await sharesStandingOut(rows, draws)));
  const [degrees, habits] = ["degrees", "habits"].map((name) => shares.map((each) => each[name]));
  const spread = (values) => `${percent(mean(values))}, at most ${percent(Math.max(...values))}`;
  return [
    `Independent users, ${sets.length} sets, ${draws} draws: users who score ±${THRESHOLDS.scores.notable} or beyond in a projection`,
    `Against \`habits\` ${spread(habits)}; against \`degrees\` ${spread(degrees)}`,
    mean(habits) <= 0.02,
  ];
}

/** The keys of each group's accounts. */
function groupsIn(rows) {
  const { graph, keys } = graphOfRows(rows);
  const { groups } = alikeTask.perform(graph, { seed: 1 });
  return groups.map(({ users }) => users.map((user) => keys.user[user]));
}

function honestRow(sets) {
  const withAny = sets.filter((rows) => groupsIn(rows).length > 0).length;
  return [
    `Honest users of every design, ${sets.length} sets: groups of alike accounts`,
    withAny > 0 ? `In ${withAny} of the sets` : "None",
    withAny <= THRESHOLDS.alike.level * sets.length,
  ];
}

/** Adds copies of a random account. In each, a share of the taggings gets a tag of the copy's own. */
function withCopies(rows, changed, random) {
  const byUser = new Map(rows.map(({ user }) => [user, []]));
  for (const row of rows) byUser.get(row.user).push(row);
  const large = [...byUser.values()].filter(
    (own) =>
      own.length >= ORIGINAL.taggings &&
      new Set(own.map(({ resource }) => resource)).size >= ORIGINAL.posts,
  );
  const original = large[random.below(large.length)];
  const names = range(COPIES).map((copy) => `copy-${copy}`);
  const copies = names.flatMap((user) => {
    const places = new Set();
    while (places.size < Math.round(changed * original.length))
      places.add(random.below(original.length));
    return original.map(({ resource, tag }, place) => ({
      user,
      resource,
      tag: places.has(place) ? `${user}-${place}` : tag,
    }));
  });
  return { rows: [...rows, ...copies], planted: [original[0].user, ...names] };
}

function copyRow(sets, changed) {
  const named = sets.filter((honest, index) => {
    const { rows, planted } = withCopies(honest, changed, seededRandom(index));
    const groups = groupsIn(rows);
    return groups.length === 1 && String(groups[0].toSorted()) === String(planted.toSorted());
  }).length;
  return [
    `${COPIES} copies of an account, with ${percent(changed, 0)} of the tags changed, ${sets.length} sets`,
    `Just those ${COPIES + 1} accounts are named in ${named}`,
    named >= 0.95 * sets.length,
  ];
}
