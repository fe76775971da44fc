import { seededRandom } from "../../base/random.ts";
import { MODELS, repeatsBeside, type TopicsLadder, topicsLadder } from "../../judge/ladder.ts";
import { betweenOf, NOT_TESTED } from "../../judge/rules/between.ts";
import { shuffledTopics } from "../../nulls/topics.ts";
import type { ReportPart } from "../analysis.ts";
import { ladderDraws } from "../chance/ladder-draws.ts";
import { readBasis } from "../chance/read.ts";
import { repeatedTask } from "../chance/tasks.ts";
import { readTopicsInKeyOrder } from "./read.ts";

export const part: ReportPart<TopicsLadder> = {
  field: "topics",
  optional: { title: "the tests of topics and agreement" },
  companions: { between: NOT_TESTED },
  async prepare(stored, plan) {
    const { taggings } = stored.viewed.graph.counts;
    const budget = plan.budget(taggings);
    const basis = await readBasis(stored, budget.ladderDraws, plan.sampling);
    const findTopics = await readTopicsInKeyOrder(stored);
    return async (context) => {
      const { run } = context;
      const [{ verdict, homes }, repeated] = await Promise.all([
        findTopics(run),
        run(basis.ordered, repeatedTask, {}),
      ]);
      if (verdict !== "found") {
        const { habits = [] } = await ladderDraws(basis, ["habits"], run);
        const between = betweenOf(verdict, repeatsBeside(repeated, taggings, habits));
        return { value: null, companions: { between } };
      }
      const names = MODELS.topics.slice(1).map(({ name }) => name);
      const shuffled = shuffledTopics(basis.ordered.graph, homes, seededRandom(basis.pruning.seed));
      const [raw, draws, control] = await Promise.all([
        context.variants.raw,
        ladderDraws({ ...basis, topics: homes }, names, run),
        ladderDraws({ ...basis, topics: shuffled, draws: budget.controlDraws }, ["topics"], run),
      ]);
      const value = topicsLadder({ raw, repeated }, draws, control.topics ?? []);
      return { value, companions: { between: betweenOf(verdict, value.repeats) } };
    };
  },
};
