import { createHash } from "node:crypto";
import { type Hypergraph, sharedColumn } from "../../../hypergraph/hypergraph.ts";
import { byKind, KINDS } from "../../../hypergraph/kinds.ts";
import type { Snapshot } from "../../../tasks/task.ts";
import type { SnapshotReference } from "../protocol.ts";

/** Small enough for Redis to serve other clients in between. */
const CHUNK_BYTES = 4 << 20;

/** Views of the three columns' memory. Joined, they are the bytes that a snapshot's hash is of. */
export function chunksOf({ columns }: Hypergraph): Buffer[] {
  return KINDS.flatMap((kind) => {
    const { buffer, byteOffset, byteLength } = columns[kind];
    return Array.from({ length: Math.ceil(byteLength / CHUNK_BYTES) }, (_, index) => {
      const from = index * CHUNK_BYTES;
      return Buffer.from(buffer, byteOffset + from, Math.min(CHUNK_BYTES, byteLength - from));
    });
  });
}

/** The snapshot that `fill` writes chunk by chunk, or nothing if that is not the one referred to. */
export async function assemble(
  { hash, counts }: SnapshotReference,
  fill: (chunk: Buffer, index: number) => Promise<boolean>,
): Promise<Snapshot | undefined> {
  const graph = { counts, columns: byKind(() => sharedColumn(counts.taggings)) };
  const actual = createHash("sha256");
  for (const [index, chunk] of chunksOf(graph).entries()) {
    if (!(await fill(chunk, index))) return undefined;
    actual.update(chunk);
  }
  return actual.digest("hex") === hash ? { graph, hash } : undefined;
}
