// Judges how much a text looks like writing in some language, so that code pages can be ranked.
// Only the characters beyond ASCII count, since all of those pages read the others alike.

/** A language's letters beyond ASCII, roughly from the most used to the least. */
const LETTERS = {
  // The last is for a file that mixes them, as the tags of an international site do.
  western: [
    "éèàêçôîùûâœïë",
    "üäöß",
    "óíáéñúü",
    "ãçéáíóõêúàâô",
    "àèùòéì",
    "äåö",
    "åøæé",
    "áðíóþöúæéý",
    "éäüáóöíñãèçøåàúêôßæâõëïîùòìûœ",
  ],
  central: ["íáěéřýžčšůúňťď", "áíčýžéúšľťňôäď", "łęąóżśćńź", "éáöóőüíúű", "čšžćđ", "ăîşţâ"],
  turkish: ["ıüşçğöİâ"],
  baltic: ["ėšųąžįūčę", "āēīšūņžļķģč", "äõüöšž"],
  cyrillic: ["оеаинтсрвлкмдпуяыьгзбчйхжшюцщэфъё", "оанивітерсклудмпязбгчхьйцжюшїєщфґ"],
  greek: ["αοτεινσρκπμυςηλάίόέγδήωχύθφώβξζψϊ"],
  hebrew: ["יוהמלארתבשנםדקעחכפסןגטצזךףץ"],
  arabic: ["اليمونرتبةعدسفكقهحجأشصطىخإثضزذغئءظؤآ"],
  thai: ["านรอกเ่ง้มยวัลดีิทสตะบปคหแพจไขชใืุูโำ็์ถผซึณศญษธภฟฉฐฮ"],
} as const;

export type Script = keyof typeof LETTERS | "japanese" | "chinese" | "korean";

/** Chances of a character, by its class. Each is for the whole of a class that has many. */
const CLASSES: Record<Exclude<Script, keyof typeof LETTERS>, [RegExp, number][]> = {
  japanese: [
    [/[ぁ-ヶー]/, 1 / 200],
    [/\p{sc=Han}/u, 1 / 3000],
  ],
  chinese: [[/\p{sc=Han}/u, 1 / 2000]],
  korean: [[/[가-힣]/, 1 / 600]],
};

const PUNCTUATION = /[’‘“”„–—…«»€°·´¿¡²®©™\u00a0、。，・]/;
const [OF_PUNCTUATION, OF_A_STRANGER] = [1e-2, 1e-6];

/** The logarithm of the chance of these words in the likeliest language of the script. */
export function likelihood(words: string[], script: Script): number {
  const isLatin = ["western", "central", "turkish", "baltic"].includes(script);
  const models =
    script === "japanese" || script === "chinese" || script === "korean"
      ? [
          (letter: string): number | undefined =>
            CLASSES[script].find(([like]) => like.test(letter))?.[1],
        ]
      : LETTERS[script].map(byRank);
  return Math.max(
    ...models.map((chanceOf) =>
      words.reduce((sum, word) => sum + ofWord([...word], chanceOf, isLatin), 0),
    ),
  );
}

/** Each letter is rarer than the one before it. */
function byRank(letters: string): (letter: string) => number | undefined {
  const weights = [...letters].map((_, rank) => 1 / (rank + 3));
  const total = weights.reduce((a, b) => a + b);
  const chances = new Map([...letters].map((letter, rank) => [letter, weights[rank] / total]));
  return (letter) => chances.get(letter);
}

function ofWord(
  word: string[],
  chanceOf: (letter: string) => number | undefined,
  isLatin: boolean,
): number {
  let sum = 0;
  for (const [at, letter] of word.entries()) {
    if (letter < "\x80") continue;
    const [before = "", after = ""] = [word[at - 1], word[at + 1]];
    const small = chanceOf(letter);
    // A capital is rare, and rarer still after a small letter.
    const capital = (chanceOf(letter.toLowerCase()) ?? 0) * (/\p{Ll}/u.test(before) ? 1e-3 : 0.1);
    const chance =
      small ?? (capital || (PUNCTUATION.test(letter) ? OF_PUNCTUATION : OF_A_STRANGER));
    // Latin letters with accents stand among plain ones, and the letters of other scripts do not.
    const isMisplaced = isLatin ? before >= "\x80" : /[a-z]/i.test(before + after);
    sum += Math.log(chance * (isMisplaced ? (isLatin ? 0.1 : 0.01) : 1));
  }
  return sum;
}
