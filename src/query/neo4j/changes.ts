import type { Sort } from "./sorts.ts";

export interface ChangeCounts {
  created: number;
  updated: number;
  deleted: number;
}

export type Changes = Record<Sort["group"], ChangeCounts>;

export function noChanges(): Changes {
  const none = (): ChangeCounts => ({ created: 0, updated: 0, deleted: 0 });
  return { vertices: none(), taggings: none(), related: none() };
}
