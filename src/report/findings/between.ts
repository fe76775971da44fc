// The finding on what lies between the users. It says what `between` says, and nothing else.

import { repeatsSentence, topicsSentence } from "../../display/words/between.ts";
import { aboutSample } from "../../display/words/samples.ts";
import type { Claim } from "../../judge/rules/between.ts";
import { sampleFor } from "../../judge/sampling.ts";
import type { Evidence, Reply } from "./finding.ts";
import { haveOwners } from "./site-rules.ts";

/** By the claim on topics, and then by that on agreement. */
const ANSWERS: Record<Claim, Record<Claim, string>> = {
  found: { found: "Topics, and agreement beyond them.", none: "Topics.", undecided: "Topics." },
  none: {
    found: "Agreement, but no topics.",
    none: "Neither topics nor agreement.",
    undecided: "No topics.",
  },
  undecided: { found: "One cannot tell.", none: "One cannot tell.", undecided: "One cannot tell." },
};

const TOPICS: Record<Claim, string> = {
  found: "Groups of tags that go together for some users also do so for the others.",
  none: "Groups of tags that go together for some users do so no more than by chance for the others.",
  undecided: "There is too little to test whether groups of tags hold from some users to others.",
};

const AGREE = "agree on which tags a single resource gets";

export function betweenReply(evidence: Evidence): Reply {
  const { between, habits, variants } = evidence;
  const { topics, agreement } = between;
  const users = topics === "found" ? "Beyond those topics, users" : "Users";
  const ofAgreement: Record<Claim, string> = {
    found: `${users} ${AGREE}, as when they copy each other or see the same in it.`,
    none: haveOwners(variants.raw)
      ? "With one user to a resource, there is nobody to agree with on its tags."
      : `${users} are not seen to ${AGREE}.`,
    undecided: `One cannot tell whether users ${AGREE}.`,
  };
  const sample = sampleFor(evidence, "between");
  const gist = aboutSample(sample, `${TOPICS[topics]} ${ofAgreement[agreement]}`);
  // Figures of other taggings than those that were tested would not show why the answer is what it is.
  const isSame = sample === sampleFor(evidence, "habits");
  const figures = [
    evidence.topics && topicsSentence(evidence.topics),
    repeatsSentence(isSame ? habits?.repeats : undefined, evidence.topics?.repeats),
  ];
  return {
    answer: ANSWERS[topics][agreement],
    gist,
    detail: [gist, ...figures].filter(Boolean).join(" "),
  };
}
