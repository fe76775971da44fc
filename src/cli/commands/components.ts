import type { Command } from "commander";
import { kindSetName } from "../../hypergraph/kinds.ts";
import type { ComponentsSummary } from "../../pipeline/stages/components.ts";
import { percent, whole } from "../../text/wording.ts";
import { presentAnalysis } from "../analysing.ts";
import { examples } from "../examples.ts";
import { addFlags, addViewFlags } from "../flags.ts";
import { table } from "../layout.ts";

export function define(command: Command): void {
  command.argument("<store>");
  addViewFlags(
    addFlags(command, "kinds", "variant", "seedOnce", "threads", "queue", "wait", "json"),
  )
    .addHelpText("after", examples("components tags.db", "components tags.db --kinds resource,tag"))
    .action(async (store: string, flags) => {
      const { components } = await import("../../pipeline/stages/components.ts");
      await presentAnalysis(components, store, flags, describe);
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
