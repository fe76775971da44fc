import type { Command } from "commander";
import type { Communities } from "../../compare/communities.ts";
import { counted } from "../../text/wording.ts";
import { presentAnalysis } from "../analysing.ts";
import { describeValidation } from "../describe-validation.ts";
import { examples } from "../examples.ts";
import { addFlags, addViewFlags, number } from "../flags.ts";
import { blocks, cell, paragraph } from "../layout.ts";

export function define(command: Command): void {
  command
    .description(
      "Find the pairs that share more than chance allows, and divide the strongest part of their network into communities. By default, tags via resource.",
    )
    .argument("<store>")
    .option("--size <n>", "the most vertices in the network (default: 60)", number);
  addViewFlags(
    addFlags(
      command,
      "onto",
      "via",
      "fdr",
      "variant",
      "seedOnce",
      "threads",
      "queue",
      "wait",
      "json",
    ),
  )
    .addHelpText(
      "after",
      examples("communities tags.db", "communities tags.db --onto resource --via tag --size 200"),
    )
    .action(async (store: string, flags) => {
      const { communities } = await import("../../pipeline/stages/communities.ts");
      await presentAnalysis(communities, store, flags, describe);
    });
}

function describe({ onto, validation, vertices, modularity }: Communities): string {
  const members: string[][] = [];
  for (const { name, community } of vertices)
    members[community] = [...(members[community] ?? []), cell(name)];
  return blocks(
    describeValidation(validation),
    modularity !== null &&
      `Among the ${counted(vertices.length, onto)} of the pairs that share most (modularity ${modularity.toFixed(2)}):`,
    ...members.map((names, community) => `Community ${community}\n${paragraph(names.join(", "))}`),
  );
}
