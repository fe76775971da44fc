import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { mapValues, type Value } from "../values.ts";

const isRounded = (value: Value): value is number =>
  typeof value === "number" &&
  Number.isInteger(value) &&
  !Number.isSafeInteger(value) &&
  Math.abs(value) <= 2 ** 64;

function mapLeaves(value: Value, change: (leaf: Value) => Value): Value {
  if (value === null || typeof value !== "object") return change(value);
  const descend = (inner: Value): Value => mapLeaves(inner, change);
  return Array.isArray(value) ? value.map(descend) : mapValues(value, descend);
}

export function hasRoundedIntegers(rows: Value[][], types: string[]): boolean {
  const has = (value: Value): boolean =>
    value !== null && typeof value === "object" ? Object.values(value).some(has) : isRounded(value);
  return rows.some((row) => row.some((cell, at) => types[at].includes("INT64") && has(cell)));
}

/**
 * Ladybug's binding rounds an INT64 to a double, but its CSV output has every digit. So a result with
 * integers past 2^53 is made once more, as a file, and each gets its digits from there. If that cannot
 * be done with certainty, the query fails and returns no rounded integer. `cypher` is undefined where
 * the query writes, and so cannot be repeated.
 */
export async function restoreIntegers(
  rows: Value[][],
  types: string[],
  cypher: string | undefined,
  run: (cypher: string) => Promise<unknown>,
): Promise<Value[][]> {
  const mapIntegers = (change: (rounded: number) => Value): Value[][] =>
    rows.map((row) =>
      row.map((cell, column) =>
        types[column].includes("INT64")
          ? mapLeaves(cell, (leaf) => (isRounded(leaf) ? change(leaf) : leaf))
          : cell,
      ),
    );
  const counts = new Map<number, number>();
  mapIntegers((rounded) => counts.set(rounded, (counts.get(rounded) ?? 0) + 1).size);

  const candidates = new Map<number, bigint[]>([...counts.keys()].map((rounded) => [rounded, []]));
  const exact = cypher === undefined ? [] : await longIntegers(cypher, run).catch(() => []);
  for (const integer of exact) candidates.get(Number(integer))?.push(integer);
  // Integers that round alike can be told apart by their order, but rows may come in another one.
  const settled = [...candidates].every(
    ([rounded, found]) =>
      new Set(found).size === 1 || (rows.length === 1 && found.length === counts.get(rounded)),
  );
  for (const found of candidates.values()) found.reverse();
  return mapIntegers((rounded) => {
    const integer = settled ? candidates.get(rounded)?.pop() : undefined;
    if (integer !== undefined) return integer;
    throw new Error(
      `An integer near ${rounded} cannot be returned exactly. Wrap it in CAST(… AS INT128).`,
    );
  });
}

async function longIntegers(
  cypher: string,
  run: (cypher: string) => Promise<unknown>,
): Promise<bigint[]> {
  const folder = mkdtempSync(join(tmpdir(), "hyperfolk-"));
  try {
    const file = join(folder, "result.csv");
    await run(
      `COPY (${cypher.replace(/;\s*$/, "")}\n) TO ${JSON.stringify(file)} (header = false)`,
    );
    const tokens = readFileSync(file, "utf8").match(/(?<![\w.])-?\d{16,20}(?![\w.])/g) ?? [];
    return tokens.map(BigInt);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
