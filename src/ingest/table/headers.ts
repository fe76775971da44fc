import type { Kind } from "../../hypergraph/kinds.ts";

export type Role = Kind | "time";

export const ROLES: readonly Role[] = ["user", "resource", "tag", "time"];

const words = (text: string): string[] => text.split(" ");
const ids = (nouns: string[]): string[] => nouns.map((noun) => `${noun}id`);

const PEOPLE = words("owner owneruser author tagger member account customer person creator");
const THINGS = words(
  "item movie film artist photo image picture video track song album book paper article document doc post question page product bookmark object content",
);
const LABELS = words("label keyword hashtag concept topic term annotation");

/** Header names for each role, from the surest tier to the least sure. */
const TIERS: Record<Role, string[][]> = {
  user: [["user"], ["userid"], words("uid username usernsid"), ids(PEOPLE), PEOPLE],
  resource: [
    ["resource"],
    ["resourceid"],
    ids(THINGS),
    words("url uri href link doi isbn"),
    words("resourcename res").concat(THINGS),
  ],
  tag: [
    ["tag"],
    ["tags"],
    words("tagname tagsname tagnames tagvalue tagtext taglist"),
    ["tagid"],
    LABELS.flatMap((noun) => [noun, `${noun}s`]),
    ids(LABELS),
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

/** The columns in the surest tier that has any. Of two with the same name, the first counts. */
export function candidateColumns(header: string[], role: Role): number[] {
  const names = header.map(headerWord);
  for (const tier of TIERS[role]) {
    const found = tier.map((name) => names.indexOf(name)).filter((column) => column >= 0);
    if (found.length > 0) return found.sort((a, b) => a - b);
  }
  // "id" may only number the rows, so it is the resource only where each row is a whole post.
  if (role === "resource" && names.includes("id")) {
    const [tags] = candidateColumns(header, "tag");
    if (tags !== undefined && namesTagList(header[tags])) return [names.indexOf("id")];
  }
  return [];
}

/** The column that shows a file to hold ratings, which are often taken for a folksonomy. */
export function ratingAmong(header: string[]): string | undefined {
  return header.find((name) => /^(ratings?|stars|weight)$/.test(headerWord(name)));
}
