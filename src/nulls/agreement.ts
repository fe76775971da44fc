import { dealColumn } from "./dealing/deal-column.ts";
import type { NullModel } from "./null-model.ts";

/**
 * Each resource keeps how many users agree on each of its tags, and which tags those are is dealt
 * again. That breaks the users' habits, so a draw says nothing about whatever involves users.
 */
export const agreement = {
  name: "agreement",
  label: "agreement",
  keeps: "every degree, and how many users agree on each tag of a resource",
  caption: "for resources and tags, keeps how many users agree on a tag",
  step: { field: "agreement", cause: "agreement between users" },
  isNested: false,
  serves: ["resource", "tag"],
  stream: 2,
  draw(data, random) {
    const { column, moved } = dealColumn(data, "resource", "tag", random);
    return {
      graph: { counts: data.counts, columns: { ...data.columns, tag: column } },
      moved: { resource: 0, tag: moved },
    };
  },
} as const satisfies NullModel;
