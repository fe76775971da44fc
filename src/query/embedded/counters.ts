import type { Connection } from "@ladybugdb/core";
import { firstValue } from "./connection.ts";

type Size = Record<"nodes" | "relationships", number>;

export async function sizeOf(connection: Connection): Promise<Size> {
  const count = async (pattern: string): Promise<number> =>
    Number(await firstValue(connection, `MATCH ${pattern} RETURN count(*)`));
  return { nodes: await count("()"), relationships: await count("()-[]->()") };
}

/** Ladybug has no counters, so these are the net changes, and properties are not counted. */
export function countersOf(before: Size, after: Size): Record<string, number> {
  const changes = (["nodes", "relationships"] as const)
    .map((name): [string, number] => [name, after[name] - before[name]])
    .filter(([, change]) => change !== 0);
  return Object.fromEntries(
    changes.map(([name, change]) => [
      name + (change > 0 ? "Created" : "Deleted"),
      Math.abs(change),
    ]),
  );
}
