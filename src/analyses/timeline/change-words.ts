// The tests of change in words: their conclusion, and how it was reached.
import { capitalised, counted, percent, small, whole } from "../../base/text/wording.ts";
import { type JudgedManner, MANNER, type Tested } from "../../judge/rules/change.ts";
import { THRESHOLDS } from "../../judge/rules/thresholds.ts";
import type { Change, Timeline } from "./periods.ts";
import { COMPARED } from "./tables.ts";

/** A timeline of two periods or more. */
type Judged = Timeline & { change: Change };

const { fewestSittings } = THRESHOLDS.change;

/** The result, in a few sentences. */
export function conclusionOf(timeline: Timeline): string {
  const { by, change } = timeline;
  if (change === null)
    return `All dated taggings fall into one ${by}, so there is no change to see.`;
  const judged = { ...timeline, change };
  const { conclusion, sameUsers, p } = change;
  if (conclusion === "tagging") {
    const who = change.users === 1 ? "The user tags" : "The same users tag";
    return `${who} differently over the ${by}s: ${differenceInWords(judged, sameUsers.differences[0])}.`;
  }
  const ofUsers = noDifferenceInWords(judged);
  if (conclusion === "turnover") {
    return `The ${by}s differ beyond volume, but the only cause that shows is turnover: different people were active at different times. ${ofUsers}`;
  }
  if (p === null) {
    const reason = `fewer than two ${by}s have ${fewestDealt(change)} or more`;
    if (sameUsers.verdict === "undecided")
      return `One cannot tell whether tagging changed, because ${reason}.`;
    return `One cannot tell whether the ${by}s differ beyond volume, because ${reason}. ${ofUsers}`;
  }
  if (conclusion === "none")
    return `No change shows beyond volume (${pInWords(p, change)}). ${ofUsers}`;
  if (!change.keepsSittings)
    return `One cannot tell whether the ${by}s really differ, because ${albumsInWords(timeline)}. ${ofUsers}`;
  const cause = change.turnover?.shows
    ? "Different people were active at different times, but one cannot tell whether that is the only cause."
    : "One cannot tell why.";
  return `The ${by}s differ beyond volume: ${beyondVolumeInWords(judged)}. ${cause} ${ofUsers}`;
}

/** A paragraph for each test that was made. */
export function testsInWords(timeline: Timeline): string[] {
  const { change } = timeline;
  if (change === null) return [];
  return [volumeTest, turnoverTest, sameUsersTest]
    .map((sentences) => sentences({ ...timeline, change }).join(" "))
    .filter((paragraph) => paragraph !== "");
}

function volumeTest(judged: Judged): string[] {
  const { by, change } = judged;
  if (change.p === null) return [];
  const p = pInWords(change.p, change, change.permutations);
  return [
    `Do the ${by}s differ beyond volume?`,
    change.verdict === "changed"
      ? `${change.keepsSittings ? "Yes" : "It seems so"} (${p}): ${beyondVolumeInWords(judged)}. In the tables, a * marks what volume does not explain.`
      : `No difference shows (${p}).`,
    ...(change.verdict === "changed" && !change.keepsSittings
      ? [`But ${albumsInWords(judged)}.`]
      : []),
    `One test covers multiple tagging, the largest component and new tags, in every ${by} with ${fewestDealt(change)} or more.`,
  ];
}

function turnoverTest({ by, change }: Judged): string[] {
  if (change.turnover === null) return [];
  const p = pInWords(change.turnover.p, change, change.permutations);
  return [
    "Were different people active at different times?",
    change.turnover.shows
      ? `Yes (${p}): the ${by}s have fewer users than the deals give them.`
      : `No turnover shows (${p}).`,
  ];
}

const ANSWERS: Record<JudgedManner["verdict"], string> = {
  changed: "Yes",
  slight: "Only slightly",
  steady: "No change shows",
  undecided: "One cannot tell",
};

function sameUsersTest(judged: Judged): string[] {
  const { users, sittings, sameUsers, unit } = judged.change;
  if (sameUsers.p === null) return [];
  const p = pInWords(sameUsers.p, judged.change, sameUsers.permutations);
  const clearest = MANNER.flatMap(
    (figure) => sameUsers.differences.find((each) => each.figure === figure) ?? [],
  );
  const whose = users === 1 ? "" : `, by ${whole(sameUsers.users)} of the ${whole(users)} users`;
  return [
    users === 1 ? "Does the user tag differently?" : "Do the same users tag differently?",
    `${ANSWERS[sameUsers.verdict]} (${p}).`,
    ...clearest.map((each) => `${capitalised(differenceInWords(judged, each))}.`),
    `For this test, dates were shuffled ${sameUsers.permutations} times among a user’s own sittings with equally many ${unit}s.`,
    `That could move ${whole(sameUsers.sittings)} of the ${counted(sittings, "sitting")}${whose}, and the figures are means over those.`,
    `It covers ${unit === "post" ? "the tags in a post, " : ""}new tags and reused tags.`,
  ];
}

/** With the number of `deals`, it says so where they could not have given a smaller p. */
function pInWords(p: number, { level }: Change, deals = 0): string {
  if (p > level) {
    const digits = Number(small(p)) > level ? small(p) : p.toFixed(4);
    return `p = ${digits}, above the threshold of ${level}`;
  }
  return `p ${p === 1 / (deals + 1) ? "≤" : "="} ${small(p)}`;
}

/** What can be said of the same users, unless they changed. */
function noDifferenceInWords({ by, change }: Judged): string {
  const { users, sittings, sameUsers } = change;
  const how = users === 1 ? "the user tags" : "the same users tag";
  if (sameUsers.verdict === "slight")
    return `There is a drift in how ${how}, but too slight to be called a change of habit.`;
  if (sameUsers.p !== null)
    return `No change shows in how ${how} (${pInWords(sameUsers.p, change)}).`;
  const reason =
    sameUsers.sittings === 0
      ? `no user has sittings of equal size in two ${by}s`
      : `only ${whole(sameUsers.sittings)} sittings can be compared across the ${by}s, out of ${whole(sittings)}`;
  return `Whether ${how} differently is unknown, because ${reason}.`;
}

function albumsInWords({ by }: Timeline): string {
  return `nearly all taggings of a ${by} have one date, so posts made in one sitting would pass for a change`;
}

function fewestDealt({ keepsSittings, unit }: Change): string {
  return counted(fewestSittings, keepsSittings ? "sitting" : unit);
}

const CLAUSES: Record<Tested, (value: string) => string> = {
  multipleTagging: (value) => `multiple tagging makes up ${value} of the taggings`,
  giantShare: (value) => `the largest component holds ${value} of the resources`,
  newTags: (value) => `the number of new tags is ${value}`,
};

/** The clearest figure. The verdict must be "changed". */
function beyondVolumeInWords({ periods, change }: Judged): string {
  const [{ period, figure }] = change.beyondVolume;
  const [own] = periods.filter((each) => each.period === period);
  const { format } = COMPARED[figure];
  const expected = format(own.volumeAlone?.[figure].mean ?? Number.NaN);
  return `in ${period} ${CLAUSES[figure](format(own[figure]))}, where volume alone would give ${expected}`;
}

function differenceInWords(
  { by, change }: Judged,
  { period, figure, observed, expected }: JudgedManner["differences"][number],
): string {
  const shuffled = `with ${change.users === 1 ? "the" : "each user’s"} dates shuffled`;
  if (figure === "tagsPerPost")
    return `from ${period} on a post has ${observed.toFixed(2)} tags, against ${expected.toFixed(2)} ${shuffled}`;
  const what =
    figure === "newTagShare"
      ? `are in no earlier ${by}`
      : `recur in its user’s other sittings that ${by}`;
  return `in ${period}, ${percent(observed, 0)} of a sitting’s tags ${what}, against ${percent(expected, 0)} ${shuffled}`;
}
