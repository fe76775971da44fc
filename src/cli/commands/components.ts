import type { Command } from "commander";
import { kindSetName } from "../../hypergraph/kinds.ts";
import type { ComponentsSummary } from "../../pipeline/stages/components.ts";
import { percent, whole } from "../../text/wording.ts";
import { addFlags, addViewFlags, examples } from "../flags.ts";
import { table } from "../layout.ts";
import { present } from "../terminal.ts";

export function componentsCommand(program: Command): void {
  const command = program
    .command("components")
    .description("measured components, beside the predicted giant one")
    .argument("<store>");
  addViewFlags(addFlags(command, "kinds", "variant", "seedOnce", "threads", "wait", "json"))
    .addHelpText("after", examples("components tags.db", "components tags.db --kinds resource,tag"))
    .action(async (store: string, flags) => {
      const { components } = await import("../../pipeline/stages/components.ts");
      await present(flags, (listeners) => components(store, { ...flags, ...listeners }), describe);
    });
}

function describe({ components, counts }: ComponentsSummary): string {
  const rows = components.flatMap(({ kinds, count, largest, predicted }) =>
    kinds.map((kind, index) => [
      index === 0 ? kindSetName(kinds) : "",
      `${kind}s`,
      index === 0 ? whole(count) : "",
      whole(largest[kind] ?? 0),
      percent((largest[kind] ?? 0) / counts[kind], 2),
      percent(predicted[kind] ?? 0, 2),
    ]),
  );
  return table([["over", "kind", "components", "in largest", "share", "predicted"], ...rows], 2);
}
