// What is said of a file in which no table of taggings can be found.

import { quoted } from "../../../base/text/wording.ts";
import type { ByKind } from "../../../hypergraph/kinds.ts";
import type { TextFile } from "../files/text-file.ts";
import { NotTaggings } from "../not-taggings.ts";
import { type Matches, unmatched } from "./columns.ts";
import type { ChosenColumns } from "./columns-option.ts";
import { headerWord, ratingAmong } from "./headers.ts";
import type { SampleRecord } from "./records.ts";

function beginning(file: TextFile): string {
  const lines = file.head.filter((line) => line.trim() !== "").slice(0, 3);
  return `It begins:\n${lines.map((line) => `  ${line.trimEnd().slice(0, 120)}`).join("\n")}`;
}

export function refuseMarkup(file: TextFile): void {
  if (!/^\s*<(\?xml|!doctype|!--|html|[a-z][^<>]*>\s*<[a-z][^<>]*=)/i.test(file.start)) return;
  const cause = "markup, not a table";
  throw new NotTaggings(
    `${file.path}: ${cause}. ${beginning(file)}\nIf a download failed, repeat it. Of XML and HTML, hyperfolk reads Stack Exchange's Posts.xml and bookmark exports, with no --columns. Export other data as CSV or JSON.`,
    cause,
  );
}

const SQL_COMMENT = /^(--|#|\\\w|\s*$|\/\*(?!!))/;
const SQL_STATEMENT =
  /^\s*(\/\*!\d|(INSERT|REPLACE)( OR \w+| IGNORE)? INTO\s|(CREATE|DROP) (TABLE|DATABASE|SCHEMA)\s|LOCK TABLES\s|COPY \S+ .*FROM stdin|(BEGIN( TRANSACTION)?|START TRANSACTION|USE \S+|SET (NAMES \S+|\S+ ?=.*)|PRAGMA \S+);\s*$)/i;

/** A dump has a database's own dialect, and joins that only its owner knows. So it is not parsed. */
export function refuseSql(file: TextFile): void {
  const first = file.head.find((line) => !SQL_COMMENT.test(line)) ?? "";
  if (!SQL_STATEMENT.test(first)) return;
  throw new NotTaggings(
    `${file.path} is SQL, not a table. Restore it into its database, and pipe a query to hyperfolk:
  psql DB --csv -c 'SELECT user_id, item_id, tag FROM taggings' | hyperfolk run -
  mysql DB --batch --raw --skip-column-names -e "SELECT JSON_OBJECT('user', user_id, 'item', item_id, 'tag', tag) FROM taggings" | hyperfolk run -
A dump of SQLite needs no server: sqlite3 tags.sqlite < DUMP && hyperfolk run tags.sqlite`,
    "an SQL dump",
  );
}

export function columnsNotFound(
  file: TextFile,
  starts: { record: SampleRecord; matches: Matches }[],
  chosen: ChosenColumns,
): NotTaggings {
  const failure = (cause: string, fix: string): NotTaggings =>
    new NotTaggings(`${file.path}: ${cause}. ${beginning(file)}\n${fix}`, cause);
  const missing = starts
    .map(({ record, matches }) => {
      // Posts without their tags: there, "id" would be the resource.
      const hasId =
        matches.tag.length === 0 && record.fields.some((name) => headerWord(name) === "id");
      return unmatched(matches, chosen).filter((kind) => !(hasId && kind === "resource"));
    })
    .sort((a, b) => a.length - b.length)[0];
  if (missing === undefined || missing.length > 1) {
    return failure(
      chosen.partial ? "no user, resource and tag columns found" : "too few columns",
      "Give the order of the columns, as in --columns user,resource,tag,time, with - for one to leave out. Add --header if the first row is a header, and --separator if that is unusual.",
    );
  }
  const rating = ratingAmong(starts.flatMap(({ record }) => record.fields));
  if (missing[0] === "tag" && rating !== undefined) {
    return failure(
      `no tag column, but ${quoted(rating)}, so it is no folksonomy`,
      "In a folksonomy, users attach words to resources. Load the file that has those, such as MovieLens's tags.csv, or name the column: --columns tag=NAME.",
    );
  }
  return failure(
    `no ${missing[0]} column`,
    `If it has one, name it: --columns ${missing[0]}=NAME. ${WITHOUT[missing[0]]}`,
  );
}

/** What else to try where a kind has no column. */
export const WITHOUT: ByKind<string> = {
  user: "If all of it is one person's, use --user NAME.",
  resource: "Otherwise this is not a file of taggings.",
  tag: "If its tags lie in a second file, load the folder that has both.",
};
