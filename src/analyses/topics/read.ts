import type { Claim } from "../../judge/rules/between.ts";
import { pick } from "../../nulls/dealing/slots.ts";
import type { TopicHomes } from "../../nulls/null-model.ts";
import type { RunTask } from "../../tasks/cached.ts";
import type { Stored } from "../../view/stored.ts";
import { readTopics } from "../communities/topics.ts";

/** Gives the function that finds the raw variant's topics, numbered as null models need them. */
export async function readTopicsInKeyOrder(
  stored: Stored,
): Promise<(run: RunTask) => Promise<{ verdict: Claim; homes: TopicHomes }>> {
  const findTopics = await readTopics(stored);
  const { origin } = await stored.inKeyOrder();
  return async (run) => {
    const { evidence, homes } = await findTopics(run);
    return {
      verdict: evidence.verdict,
      homes: { resource: pick(homes.resource, origin.resource), tag: pick(homes.tag, origin.tag) },
    };
  };
}
