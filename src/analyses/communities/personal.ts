import { counted } from "../../text/wording.ts";
import type { PersonalFinding } from "../analysis.ts";
import type { Communities } from "./result.ts";
import { summarySentences } from "./words.ts";

export function personalFinding(found: Communities | null): PersonalFinding {
  const head = { topic: "topics", question: "What are these taggings about?" } as const;
  if (!found?.groups.length) {
    const gist = "No group of tags goes together more often than chance would have it.";
    return { ...head, answer: "No topics stand out.", gist };
  }
  return {
    ...head,
    answer: `${counted(found.groups.length, "topic")}.`,
    gist: summarySentences(found),
  };
}
