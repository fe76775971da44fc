import type { Kind } from "../../../hypergraph/kinds.ts";

export type Role = Kind | "time";

export const ROLES: readonly Role[] = ["user", "resource", "tag", "time"];

const words = (text: string): string[] => text.split(" ");
const ending = (nouns: string[], ends: string): string[] =>
  nouns.flatMap((noun) => words(ends).map((end) => noun + end));
const ids = (nouns: string[]): string[] => ending(nouns, "id");

const PEOPLE = words("owner owneruser author tagger member account customer person creator");
export const THINGS = words(
  "item movie film artist photo image picture video track song album book paper article document doc post question page product bookmark object content",
);
const LABELS = words("label keyword hashtag concept topic term annotation");
const LABEL_LISTS = ending(LABELS, "s");

/** Endings of a name that one person has alone, as in `user.login`. */
const HANDLES = "username login screenname handle";

/**
 * Header names for each role, from the surest tier to the least sure. An id comes before a handle,
 * and a handle before a display name, which two people can share.
 */
const TIERS: Record<Role, string[][]> = {
  user: [
    ["userid"],
    words("useruserid useridstr useruuid"),
    ["user"],
    words("uid usernsid"),
    ending(["user"], HANDLES),
    ["username"],
    ids(PEOPLE),
    [...ending(PEOPLE, "userid uuid"), ...PEOPLE.map((noun) => `${noun}${noun}id`)],
    ending(PEOPLE, HANDLES),
    PEOPLE,
  ],
  resource: [
    ["resourceid"],
    ["resource"],
    ids(THINGS),
    ["taggableid"],
    words("url uri href link doi isbn"),
    words("resourcename res").concat(THINGS),
  ],
  tag: [
    ["tag"],
    ["tags"],
    words("tagname tagsname tagnames tagvalue tagtext taglist"),
    ["tagid"],
    [...LABELS, ...LABEL_LISTS],
    ids(LABELS),
    // Tags as objects: `labels.name` of a GitHub issue.
    ending([...LABELS, ...LABEL_LISTS], "name"),
    ending(["tags", ...LABEL_LISTS], "tag label text title term slug"),
    words("tagids tagsid"),
  ],
  time: [
    words("time timestamp"),
    words("taggedat datetime timestampms timems unixtime ts"),
    words("createdat creationdate created dateadded addedat timeadded adddate"),
    ["date"],
  ],
};

/** "#User_ID" and "user_id:token" as "userid". */
export function headerWord(name: string): string {
  return name
    .toLowerCase()
    .replace(/:\w+$/, "")
    .replace(/[^\p{L}\p{N}]/gu, "");
}

/** A plural says that a cell holds a list. */
export function namesTagList(name: string): boolean {
  return /s$|list$/.test(headerWord(name));
}

export function namesIds(name: string): boolean {
  return /ids?$/.test(headerWord(name));
}

/** False for a mere guess at who tagged, such as `Author`, which may be who wrote the book. */
export function namesUser(name: string): boolean {
  return /user|^uid$|^tagger/.test(headerWord(name));
}

/** The columns in the surest tier that has any. Of two with the same name, only the first is given. */
export function candidateColumns(header: string[], role: Role): number[] {
  const names = header.map(headerWord);
  for (const tier of TIERS[role]) {
    const found = new Set(tier.map((name) => names.indexOf(name)).filter((column) => column >= 0));
    if (found.size > 0) return [...found].sort((a, b) => a - b);
  }
  // "id" may only number the rows, so it is the resource only where each row is a whole post.
  if (role === "resource" && names.includes("id")) {
    const [tags] = candidateColumns(header, "tag");
    if (tags !== undefined && namesTagList(header[tags].replace(/\.\w+$/, "")))
      return [names.indexOf("id")];
  }
  return [];
}

/** The column that shows a file to hold ratings, which are often taken for a folksonomy. */
export function ratingAmong(header: string[]): string | undefined {
  return header.find((name) => /^(ratings?|stars|weight)$/.test(headerWord(name)));
}

/** A warning if the user was guessed from a column that, in a list of books or papers, is their writer. */
export function authorDoubt(header: string[], user: string): string | undefined {
  const isCatalogue = header.some((name) =>
    /^(isbn|issn|doi|bookid|publisher)/.test(headerWord(name)),
  );
  return isCatalogue && /^(author|creator)$/.test(headerWord(user))
    ? `the column ${JSON.stringify(user)} was taken for who tagged. If this is one person's library, use --user NAME.`
    : undefined;
}
