import { cell } from "../../base/text/layout.ts";
import { counted, listed } from "../../base/text/wording.ts";
import type { NamedVertex } from "../../hypergraph/degrees.ts";
import type { PersonalFinding } from "../analysis.ts";
import type { Communities } from "./result.ts";
import { countSentences, summarySentences } from "./words.ts";

const TAGS_NAMED = 3;

export function personalFinding(
  found: Communities | null,
  mostUsedTags: NamedVertex[],
): PersonalFinding {
  const head = { topic: "topics", question: "What are these taggings about?" } as const;
  if (!found?.groups.length) {
    const names = mostUsedTags.slice(0, TAGS_NAMED).map(({ name }) => `“${cell(name)}”`);
    const gist = `${found ? `${countSentences(found)} ` : ""}The most used ${names.length === 1 ? "tag is" : "tags are"} ${listed(names)}.`;
    const answer = found?.evidence.verdict === "none" ? "No topics stand out." : "One cannot tell.";
    return { ...head, answer, gist };
  }
  return {
    ...head,
    answer: `${counted(found.groups.length, "topic")}.`,
    gist: summarySentences(found),
  };
}
