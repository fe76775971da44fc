import type { EdgeFilter } from "../measure/edge-settings.ts";
import type { Validation } from "../measure/validated.ts";

export interface EdgeOptions extends Partial<EdgeFilter> {
  /** Refuse to write more edges than this. Default 10 million. */
  maxEdges?: number;
  /** Only the pairs that share more than chance allows. The other filters apply to those. */
  significant?: boolean;
  /** The false discovery rate of `significant`. Default 0.05. */
  fdr?: number;
}

export interface WrittenEdges {
  file: string;
  edges: number;
  /** With `significant`. */
  validation?: Validation;
}
