import type { MultipleTagger } from "../prune/multiple-taggers.ts";
import { multipleTaggers } from "../prune/multiple-taggers.ts";
import { namer } from "../store/names.ts";
import type { Stored } from "./stored.ts";

/** The users from whom pruning removes the most taggings, by name. */
export async function heaviestTaggers(stored: Stored, count: number): Promise<MultipleTagger[]> {
  const raw = await stored.keyed();
  const { kept } = await stored.pruned();
  return multipleTaggers(raw, kept, count, namer(stored.db, "user", raw.origin.user));
}
