import type { OptionalFields } from "../analyses/all.ts";
import type { ReportCore } from "../analyses/analysis.ts";
import { listed } from "../base/text/wording.ts";
import type { NamedVertex } from "../hypergraph/degrees.ts";
import type { ByKind } from "../hypergraph/kinds.ts";
import type { Changes } from "../judge/headline.ts";
import type { PruneStep } from "../prune/prune.ts";
import type { Pruning } from "../prune/rules.ts";
import type { Source } from "../store/load-buffer/source.ts";
import type { View } from "../view/view.ts";
import type { Finding } from "./findings/finding.ts";

/** The content of `report.json`. The page and the figures are made from this alone. */
export interface Report extends ReportCore, OptionalFields {
  formatVersion: 1;
  /** Of hyperfolk. */
  version: string;
  createdAt: string;
  title: string;
  /** Whether the store holds generated demo data. */
  demo: boolean;
  /** The part of the store that all else is about. Null for the whole of it. */
  view: View | null;
  findings: Finding[];
  /** Since the report that this one follows, if there was one. */
  changes: Changes | null;
  sources: Source[];
  pruning: Pruning & { steps: PruneStep[] };
  /** The vertices of highest degree in the raw folksonomy. */
  largest: ByKind<NamedVertex[]>;
  /** All optional fields in a brief report. Otherwise the rare one that would take far too long. */
  omitted: (keyof OptionalFields)[];
}

/** The names of the inputs as the user gave them: a zip or folder, not its members. */
export function titleOf(sources: Source[]): string {
  const loaded = sources.filter(({ role }) => role === "taggings");
  const names = [...new Set(loaded.map(({ name }) => name.split(/[\\/]/)[0]))];
  if (names.length > 3) return `${names[0]} and ${names.length - 1} more inputs`;
  return listed(names) || "Folksonomy";
}
