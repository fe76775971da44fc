// The words on topics and agreement that the findings, the ladder and a comparison share.
import { percent } from "../../base/text/wording.ts";
import type { TopicsLadder } from "../../judge/ladder.ts";
import type { Claim, Repeats } from "../../judge/rules/between.ts";
import { mean } from "../../judge/statistics/summary.ts";

/** For a table. */
export const CLAIM_WORDS: Record<Claim, string> = {
  found: "found",
  none: "none found",
  undecided: "cannot tell",
};

export function topicsSentence({ projections }: TopicsLadder): string {
  const [real, shuffled] = (["ks", "shuffled"] as const).map((field) =>
    mean(projections.map((each) => each[field])).toFixed(2),
  );
  return `Draws that keep habits and topics are at a mean distance of ${real} from the data, and with shuffled topics at ${shuffled}.`;
}

/** The figures behind the claim of agreement. Nothing where no tagging is repeated. */
export function repeatsSentence(habits?: Repeats, topics?: Repeats): string | undefined {
  const observed = (habits ?? topics)?.observed;
  if (!observed) return undefined;
  const expected = [
    habits && `users' habits alone give ${percent(habits.mean, 0)}`,
    topics && `habits and topics give ${percent(topics.mean, 0)}`,
  ];
  return `Of the taggings, ${percent(observed, 0)} repeat a tag that another user put on the same resource; ${expected.filter(Boolean).join(", and ")}.`;
}

/** Stands beside the share of the departure that goes with multiple tagging. */
export const SHARE_LIMITS =
  "Sites cannot be compared by this share: it is higher with fewer users, and where each resource has one owner.";
