import { breathing } from "../../base/cancellation.ts";
import { writeAtomically } from "../../base/files/atomic-file.ts";
import { chunked } from "../../base/files/chunked.ts";
import { csvLine } from "../../base/files/csv.ts";
import type { Listeners } from "../../base/progress.ts";
import { type ByKind, KINDS } from "../../hypergraph/kinds.ts";
import { NONE } from "../../measure/communities/homes.ts";
import type { Vertices } from "../../store/load-buffer/vertices.ts";
import type { Members } from "./members.ts";

export const COMMUNITIES_FILE = "communities.csv";

/** One line for each vertex, in the order of `homes`. `origin` has each one's number in `vertices`. */
export function writeMembers(
  file: string,
  { homes, membershipOf }: Members,
  origin: ByKind<Int32Array>,
  vertices: ByKind<Vertices>,
  listeners: Listeners,
): Promise<void> {
  function* lines(): Generator<string> {
    yield csvLine(["kind", "key", "name", "community", "share_in_community", "also_in"]);
    for (const kind of KINDS) {
      const known = vertices[kind];
      for (const [place, home] of homes[kind].entries()) {
        const vertex = origin[kind][place];
        const community = home === NONE ? null : home;
        const { share, also } = membershipOf[kind](place);
        const rounded = share === null ? null : Math.round(1000 * share) / 1000;
        const others = also.length === 0 ? null : also.join(" ");
        yield csvLine([
          kind,
          known.keys.key(vertex),
          known.label(vertex),
          community,
          rounded,
          others,
        ]);
      }
    }
  }
  return writeAtomically(file, breathing(chunked(lines()), listeners));
}
