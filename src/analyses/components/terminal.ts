import { table } from "../../base/text/layout.ts";
import { percent, whole } from "../../base/text/wording.ts";
import { kindSetName } from "../../hypergraph/kinds.ts";
import type { ComponentsSummary } from "./run.ts";

export function describe({ components, counts }: ComponentsSummary): string {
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
