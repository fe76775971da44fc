import type { Command } from "commander";
import type { Communities } from "../../compare/communities.ts";
import { counted } from "../../text/wording.ts";
import { describeValidation } from "../describe-validation.ts";
import { addFlags, addViewFlags, examples, number } from "../flags.ts";
import { blocks, cell, paragraph } from "../layout.ts";
import { present } from "../terminal.ts";

export function communitiesCommand(program: Command): void {
  const command = program
    .command("communities")
    .summary("communities among the most strongly related tags")
    .description(
      "Find the pairs that share more than chance allows, and divide the strongest part of their network into communities. By default, tags via resource.",
    )
    .argument("<store>")
    .option("--size <n>", "the most vertices in the network (default: 60)", number);
  addViewFlags(
    addFlags(command, "onto", "via", "fdr", "variant", "seedOnce", "threads", "wait", "json"),
  )
    .addHelpText(
      "after",
      examples("communities tags.db", "communities tags.db --onto resource --via tag --size 200"),
    )
    .action(async (store: string, flags) => {
      const { communities } = await import("../../pipeline/stages/communities.ts");
      await present(flags, (listeners) => communities(store, { ...flags, ...listeners }), describe);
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
