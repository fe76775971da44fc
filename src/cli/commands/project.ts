import { type Command, Option } from "commander";
import { InputError } from "../../errors.ts";
import { projectionName } from "../../hypergraph/kinds.ts";
import { pairName } from "../../hypergraph/pairs.ts";
import type { MeasuredProjections } from "../../pipeline/stages/project.ts";
import { amount, counted, whole } from "../../text/wording.ts";
import { presentAnalysis } from "../analysing.ts";
import { describeValidation } from "../describe-validation.ts";
import { examples } from "../examples.ts";
import { addFlags, addProjectionFlags, addViewFlags } from "../flags.ts";
import { blocks, table } from "../layout.ts";

export function define(command: Command): void {
  command
    .argument("<store>")
    .addOption(
      new Option("--all", "all nine projections onto one kind").conflicts(["onto", "via"]),
    );
  addFlags(
    addProjectionFlags(command),
    "variant",
    "seedOnce",
    "exact",
    "budget",
    "threads",
    "queue",
    "wait",
    "json",
  )
    .optionsGroup("Weighted edges:")
    .option("--edges <file>", "also write the edges, to a .csv or .graphml file");
  addFlags(command, "weight", "topK", "minShared", "minWeight", "maxEdges", "significant", "fdr");
  addViewFlags(command)
    .addHelpText(
      "after",
      examples(
        "project tags.db --onto resource --via user,tag",
        "project tags.db --all --json",
        "project tags.db --onto tag --via resource --edges tags.graphml --top-k 10",
        "project tags.db --onto tag --via resource --edges validated.csv --significant",
        "project tags.db --onto resource,tag --via tagging --edges bipartite.csv",
      ),
    )
    .action(async (store: string, flags) => {
      if (!flags.all && !flags.pairs && !flags.onto && !flags.via) {
        throw new InputError(
          "Choose a projection, as in --onto resource --via user,tag, or --all.",
        );
      }
      const { project } = await import("../../pipeline/stages/project.ts");
      await presentAnalysis(project, store, flags, describe);
    });
}

function describe({ projections, pairs = [], written }: MeasuredProjections): string {
  const rows = projections.map(({ observed: { edges, mean, max, sample }, ...spec }) =>
    sample
      ? [
          `${projectionName(spec)} (sampled)`,
          `about ${whole(edges)}`,
          `${amount(mean)} ± ${amount(sample.meanMargin)}`,
          `at least ${whole(max)}`,
        ]
      : [projectionName(spec), whole(edges), amount(mean), whole(max)],
  );
  const sample = projections.find(({ observed }) => observed.sample)?.observed.sample;
  const sides = pairs.flatMap((pair) =>
    pair.sides.map(({ kind, observed, theory, ks }, side) => [
      side === 0 ? pairName(pair) : "",
      `${kind}s`,
      side === 0 ? whole(pair.edges) : "",
      amount(observed.mean),
      whole(observed.max),
      amount(theory.mean),
      ks.observedTheory.toFixed(2),
    ]),
  );
  return blocks(
    rows.length > 0 && table([["projection", "edges", "mean degree", "highest"], ...rows]),
    sample &&
      `A sample has ${whole(sample.size)} vertices, and ± is its 95% margin. With --exact, every vertex is measured.`,
    sides.length > 0 &&
      table(
        [
          ["projection", "kind", "edges", "mean degree", "highest", "formula's mean", "KS"],
          ...sides,
        ],
        2,
      ),
    written?.validation && describeValidation(written.validation),
    written && `Wrote ${counted(written.edges, "edge")} to ${written.file}`,
  );
}
