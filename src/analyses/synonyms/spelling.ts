// Tags whose names are spellings of one another. Tasks see no names, so this runs on the main thread.

import { forEachBreathing } from "../../base/cancellation.ts";
import type { Listeners } from "../../base/progress.ts";
import { KeyTable } from "../../store/load-buffer/key-table.ts";
import { PackedKeys } from "../../store/load-buffer/packed-keys.ts";
import { differenceBetween, joined, singularsOf, wordsOf } from "./forms.ts";
import { byUse } from "./more-used.ts";
import type { Difference } from "./result.ts";
import { isSlip, SlipIndex } from "./slips.ts";

/** The rules, from the surest. A tag is matched by the first that fits it. */
const SAME_WORDS = 0;
const PLURAL = 1;
const SLIP = 2;
const SURENESS = [1, 0.95, 0.6];

/** What was meant must have this many times the taggings of a slip. */
const RARITY_OF_SLIPS = 3;

export interface Spellings {
  /** For each tag, the more used one of which it is a spelling, or −1. */
  to: Int32Array;
  /** These two are for a tag that has such a match. */
  score(from: number): number;
  difference(from: number): Difference;
}

export async function matchBySpelling(
  nameOf: (tag: number) => string,
  taggings: Int32Array,
  listeners: Listeners,
): Promise<Spellings> {
  const count = taggings.length;
  const forEachTag = (visit: (tag: number) => void): Promise<void> =>
    forEachBreathing(count, listeners, visit);
  const isMoreUsed = byUse(taggings);
  const to = new Int32Array(count).fill(-1);
  const rules = new Uint8Array(count);
  const offer = (from: number, other: number, rule: number): void => {
    if (to[from] >= 0 && (rules[from] < rule || !isMoreUsed(other, to[from]))) return;
    to[from] = other;
    rules[from] = rule;
  };

  // Tags with the same joined words have one form. Its leader is the most used of them.
  const words = new PackedKeys();
  const forms = new KeyTable();
  const formOf = new Int32Array(count);
  const leaders = new Int32Array(count).fill(-1);
  const index = new SlipIndex(taggings.reduce((sum, n) => sum + Number(n >= RARITY_OF_SLIPS), 0));
  await forEachTag((tag) => {
    const own = wordsOf(nameOf(tag));
    const form = forms.intern(joined(own));
    words.add(own);
    formOf[tag] = form;
    if (leaders[form] < 0 || isMoreUsed(tag, leaders[form])) leaders[form] = tag;
    if (taggings[tag] >= RARITY_OF_SLIPS) index.add(own, tag);
  });

  await forEachTag((tag) => {
    const leader = leaders[formOf[tag]];
    if (leader !== tag) offer(tag, leader, SAME_WORDS);
    for (const singular of singularsOf(words.key(tag))) {
      const form = forms.find(joined(singular));
      if (form < 0) continue;
      if (isMoreUsed(leader, leaders[form])) offer(leaders[form], leader, PLURAL);
      else offer(leader, leaders[form], PLURAL);
    }
  });

  await forEachTag((tag) => {
    if (to[tag] >= 0) return;
    const typed = words.key(tag);
    index.forEachNear(typed, (other) => {
      if (taggings[other] >= RARITY_OF_SLIPS * taggings[tag] && isSlip(typed, words.key(other)))
        offer(tag, other, SLIP);
    });
  });

  return {
    to,
    // Among pairs of one rule, those whose merging moves more taggings come first.
    score: (from) => (SURENESS[rules[from]] * taggings[from]) / (taggings[from] + 1),
    difference(from) {
      if (rules[from] === SAME_WORDS) return differenceBetween(nameOf(from), nameOf(to[from]));
      return rules[from] === PLURAL ? "plural" : "slip";
    },
  };
}
