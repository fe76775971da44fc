// Whether a report names what lies between users, on sets from the generator of behaviour.
import { setOf, triplesOf } from "./behaviour.mjs";
import { answerOf, range } from "./harness.mjs";

/** Each truth, with its number of sets, and the answer that names it rightly. */
const TRUTHS = {
  imitation: ["Imitation alone", 20, "Agreement, but no topics."],
  topics: ["Topics alone", 30, "Topics."],
  both: ["Topics and imitation", 20, "Topics, and agreement beyond them."],
};

const meanOf = (values) => values.reduce((sum, value) => sum + value) / values.length;
const isDeparting = (judged) => judged?.verdict === "departs";

/** The figures of the ladder, as means over the sets that have topics. */
function ladderInWords(reports) {
  const distance = (field, figure = "ks") =>
    meanOf(reports.flatMap((report) => report[field].projections.map((each) => each[figure])));
  const distances = [distance("habits"), distance("topics", "shuffled"), distance("topics")];
  const repeats = [
    ({ habits }) => habits.repeats.mean,
    ({ topics }) => topics.repeats.mean,
    ({ topics }) => topics.repeats.observed,
  ].map((figure) => `${Math.round(100 * meanOf(reports.map(figure)))}%`);
  return `${distances.map((each) => each.toFixed(3)).join(", ")}; ${repeats.join(", ")}`;
}

/** Rows of [trial, result, passed]. Thresholds were set on the sets from 1,000 up, and these start at 0. */
export async function betweenRows({ reportOn }, { quick }) {
  const reportsOn = async (truth, indexes) => {
    const reports = [];
    for (const index of indexes) {
      const { design, rows } = setOf(truth, index);
      const { variants: _, ...report } = await reportOn(triplesOf(rows));
      reports.push({ ...report, design });
    }
    return reports;
  };

  const independent = await reportsOn("independent", quick ? [3, 8, 9] : range(100));
  const atMostATenth = (trial, fires, reports = independent) => {
    const { length } = reports.filter(fires);
    return [trial, `${length} of ${reports.length}`, length <= 0.1 * reports.length];
  };
  const rows = [
    atMostATenth("Independent users: topics or agreement are claimed", ({ between }) =>
      Object.values(between).includes("found"),
    ),
    atMostATenth("The same: either is left undecided", ({ between }) =>
      Object.values(between).includes("undecided"),
    ),
    atMostATenth(
      "The same: a projection or a measure of structure departs from `habits`",
      ({ habits, structure }) =>
        habits.projections.some(isDeparting) ||
        structure.measures.some(({ nulls }) => isDeparting(nulls.habits)),
    ),
    atMostATenth(
      "Those with one owner to a resource: the distance between vertices does",
      ({ structure }) => isDeparting(structure.measures.at(-1).nulls.habits),
      independent.filter(({ design }) => design.includes("one owner")),
    ),
  ];
  for (const [truth, [trial, sets, answer]] of Object.entries(TRUTHS)) {
    const reports = await reportsOn(truth, range(quick ? 1 : sets));
    const right = reports.filter(
      (report) =>
        answerOf(report, "between") === answer && report.between.agreement !== "undecided",
    );
    const result = `${right.length} of ${reports.length}`;
    rows.push([`${trial}: named rightly`, result, right.length >= 0.9 * reports.length]);
    const plain = right.filter(({ design }) => /^8 topics($|, 40%)/.test(design));
    if (plain.length === 0) continue;
    const [first] = plain;
    const isNested = plain.every(({ habits, topics }) => topics.explained > habits.explained);
    rows.push([
      `${first.design}: distance to \`habits\`, shuffled topics and \`topics\`; repeats in \`habits\`, \`topics\` and the data`,
      ladderInWords(plain),
      isNested,
    ]);
  }
  return rows;
}
