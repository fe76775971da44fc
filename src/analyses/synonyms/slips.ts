// Slips of one letter. Two names that differ by one become equal if at most one letter is deleted
// from each. So an index of such deletions finds them, without comparing all pairs.
import { grown } from "../../base/grow.ts";
import { mix32 } from "../../base/hash.ts";

/** Among shorter words, one letter mostly makes another word: house and horse, metal and medal. */
const SHORTEST_WORD = 6;

/** A wrong letter does so even among longer ones: spring and string. */
const SHORTEST_WITH_WRONG_LETTER = 8;

const BASE = 0x01000193;
/** Modulo 2³², so multiplying by it divides by `BASE`. */
const INVERSE_OF_BASE = 0x359c449b;

/** Small letters of the Latin, Greek and Cyrillic alphabets. A digit or an ideograph is never a slip. */
function isLetter(code: number): boolean {
  return (code >= 0x61 && code <= 0x7a) || (code >= 0x3b1 && code <= 0x45f);
}

/**
 * Whether `typed` is `meant` with a letter missing, added or wrong, or with two letters swapped.
 * The slip must lie in a long word. Words that differ at their start or end are mostly other words,
 * as trance and france are, or dream and dreamy. So there only a doubled last letter counts.
 */
export function isSlip(typed: string, meant: string): boolean {
  if (typed === meant) return false;
  let at = 0;
  while (typed[at] === meant[at]) at++;
  let [start, end] = [at, at];
  while (isLetter(meant.charCodeAt(start - 1))) start--;
  while (isLetter(meant.charCodeAt(end))) end++;
  if (at === start || end - start < SHORTEST_WORD) return false;

  const restIsSame = (inTyped: number, inMeant: number): boolean =>
    typed.slice(at + inTyped) === meant.slice(at + inMeant);
  const isTypedLetter = isLetter(typed.charCodeAt(at));
  if (restIsSame(0, 1)) return at + 1 < end || (at < end && meant[at] === meant[at - 1]);
  if (restIsSame(1, 0)) return isTypedLetter && (at < end || typed[at] === typed[at - 1]);
  if (at + 1 >= end || !isTypedLetter) return false;
  if (restIsSame(1, 1)) return end - start >= SHORTEST_WITH_WRONG_LETTER;
  return typed[at] === meant[at + 1] && typed[at + 1] === meant[at] && restIsSame(2, 2);
}

/** Visits the hash of the text, and of each text that lacks one of its letters. */
function forEachDeletion(text: string, visit: (hash: number) => void): void {
  // The hash is the sum of code × BASE^place, so a deletion moves the terms after it down one place.
  let rest = 0;
  for (let at = text.length - 1; at >= 0; at--)
    rest = (Math.imul(rest, BASE) + text.charCodeAt(at)) | 0;
  visit(rest);
  let before = 0;
  for (let at = 0, power = 1; at < text.length; at++, power = Math.imul(power, BASE)) {
    const code = text.charCodeAt(at);
    rest = Math.imul(rest - code, INVERSE_OF_BASE);
    if (isLetter(code) && code !== text.charCodeAt(at - 1))
      visit((before + Math.imul(rest, power)) | 0);
    before = (before + Math.imul(code, power)) | 0;
  }
}

/** The cells of an entry in the index. `NEXT` is the start of the next entry in its chain, or 0. */
const HASH = 0;
const TAG = 1;
const NEXT = 2;
const CELLS = 3;

/** The names that a slip may have meant. */
export class SlipIndex {
  readonly #chains: Int32Array;
  #entries = new Int32Array(1024);
  #end = CELLS;

  /** `names` is about the number that will be added. */
  constructor(names: number) {
    this.#chains = new Int32Array(2 ** Math.min(26, Math.ceil(Math.log2(16 * names + 1))));
  }

  add(words: string, tag: number): void {
    if (words.length < SHORTEST_WORD) return;
    forEachDeletion(words, (hash) => {
      if (this.#end + CELLS > this.#entries.length) this.#entries = grown(this.#entries);
      const chain = this.#chainOf(hash);
      this.#entries[this.#end + HASH] = hash;
      this.#entries[this.#end + TAG] = tag;
      this.#entries[this.#end + NEXT] = this.#chains[chain];
      this.#chains[chain] = this.#end;
      this.#end += CELLS;
    });
  }

  /** Visits every tag of whose name the words are a slip, and some others. `isSlip` tells which. */
  forEachNear(words: string, visit: (tag: number) => void): void {
    const entries = this.#entries;
    forEachDeletion(words, (hash) => {
      for (let at = this.#chains[this.#chainOf(hash)]; at > 0; at = entries[at + NEXT])
        if (entries[at + HASH] === hash) visit(entries[at + TAG]);
    });
  }

  #chainOf(hash: number): number {
    return mix32(hash) & (this.#chains.length - 1);
  }
}
