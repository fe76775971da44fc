import { breathing } from "../../base/cancellation.ts";
import { writeAtomically } from "../../base/files/atomic-file.ts";
import { chunked } from "../../base/files/chunked.ts";
import { csvLine } from "../../base/files/csv.ts";
import type { Listeners } from "../../base/progress.ts";
import { type ByKind, KINDS } from "../../hypergraph/kinds.ts";
import { type Homes, NONE } from "../../measure/communities/homes.ts";
import type { Vertices } from "../../store/load-buffer/vertices.ts";

export const COMMUNITIES_FILE = "communities.csv";

/** One line for each vertex, in the order of `homes`. `origin` has each one's number in `vertices`. */
export function writeMembers(
  file: string,
  homes: ByKind<Homes>,
  origin: ByKind<Int32Array>,
  vertices: ByKind<Vertices>,
  listeners: Listeners,
): Promise<void> {
  function* lines(): Generator<string> {
    yield csvLine(["kind", "key", "name", "community"]);
    for (const kind of KINDS) {
      const known = vertices[kind];
      for (const [place, home] of homes[kind].entries()) {
        const vertex = origin[kind][place];
        const community = home === NONE ? null : home;
        yield csvLine([kind, known.keys.key(vertex), known.label(vertex), community]);
      }
    }
  }
  return writeAtomically(file, breathing(chunked(lines()), listeners));
}
