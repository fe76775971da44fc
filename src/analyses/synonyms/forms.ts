// A tag's name, with the differences taken out that seldom change its meaning.
import type { Difference } from "./result.ts";

const BEYOND_ASCII = /[\u0080-\uffff]/;
const PLAIN = /^[a-z\d]*$/;

/** In other scripts a mark makes another letter, as in й and и, or バ and ハ. */
const ACCENTED = /([\p{sc=Latin}\p{sc=Greek}])\p{M}+/gu;
const LIGATURES: Record<string, string> = {
  ß: "ss",
  æ: "ae",
  œ: "oe",
  ø: "o",
  ł: "l",
  đ: "d",
  ı: "i",
};

/** Signs such as + and # are not among them, since they tell c, c++ and c# apart. */
const SEPARATORS = /[\s_.,:;/'’`´\p{Pd}]+/gu;

/** Stray punctuation around a name. In a short one it may mean something, as in .net, c-- or a-. */
const WRAPPED = /^[\s"“”'‘’#_.,:;-]*(\p{L}{4}(?:.*[\p{L}\p{N}])?)[\s"“”'‘’_.,:;!?-]*$/su;

function withoutAccents(text: string): string {
  if (!BEYOND_ASCII.test(text)) return text;
  return text
    .normalize("NFKD")
    .replace(ACCENTED, "$1")
    .replace(/[ßæœøłđı]/g, (letter) => LIGATURES[letter])
    .normalize("NFC");
}

/** In lower case, without accents, and with one space between words: "Rock'n'Roll" is "rock and roll". */
export function wordsOf(name: string): string {
  if (PLAIN.test(name)) return name;
  const text = withoutAccents(name.toLowerCase());
  const core = WRAPPED.exec(text)?.[1] ?? text;
  return core
    .replace(SEPARATORS, (run, at: number) =>
      at === 0 || at + run.length === core.length ? run : " ",
    )
    .replace(/(?<=\p{L})(?: ?& ?| n )(?=\p{L})/gu, " and ");
}

/** The words run together. Numbers stay apart, since 3.1 is not 31. */
export function joined(words: string): string {
  return words.replace(/(?<!\d) | (?!\d)/g, "");
}

/** What the words would be in the singular, if they end in an English plural. */
export function singularsOf(words: string): string[] {
  // Short words that end in s are mostly no plurals: ios, css, aws. Nor are boss, virus and 80s.
  if (!/\p{L}{2}[^\P{L}su]s$/u.test(words)) return [];
  const singulars = [words.slice(0, -1)];
  if (/(?:s|x|z|ch|sh|o)es$/.test(words)) singulars.push(words.slice(0, -2));
  if (words.endsWith("ies")) singulars.push(`${words.slice(0, -3)}y`);
  return singulars;
}

/** The least that has to be ignored for two names to be the same, given that their joined words are. */
export function differenceBetween(a: string, b: string): Difference {
  if (a === b) return "key";
  const [first, second] = [a.toLowerCase(), b.toLowerCase()];
  if (first === second) return "case";
  return withoutAccents(first) === withoutAccents(second) ? "accents" : "separators";
}
