import type { Kind } from "../../../hypergraph/kinds.ts";
import type { TagColumn } from "../lists/detect.ts";
import type { Shape } from "./shape.ts";
import type { TimeColumns } from "./time-columns.ts";

/** A table's shape, with the meaning of its cells. */
export interface Layout extends Omit<Shape, "sample" | "choices"> {
  userIn(fields: string[]): string;
  resourceIn(fields: string[]): string;
  tags: TagColumn;
  times: TimeColumns | undefined;
  /** Undoes a format's escaping in the user, resource and tag cells. */
  restore(cell: string): string;
  /** Cells keep their columns, as in a sheet, so a short or a long row is no fault. */
  aligned: boolean;
  /** The cells of the user, the resource and the tag each hold one key, with no escaping. */
  verbatim: boolean;
  /** The columns that name vertices. */
  names: [kind: Kind, column: number][];
}

/** For a table with no column of users: who tagged a resource and when, or nothing if no one did. */
export type Owners = (resource: string) => { user: string; time: number } | undefined;
