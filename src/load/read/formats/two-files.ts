import { basename } from "node:path";
import { counted, whole } from "../../../base/text/wording.ts";
import type { TextFile } from "../files/text-file.ts";
import type { Format, Reader } from "../format.ts";
import { NotTaggings } from "../not-taggings.ts";
import type { ReadOptions } from "../options.ts";
import { tableReader } from "../table/detect-table.ts";
import { dialectOfHeader } from "../table/dialects.ts";
import { candidateColumns, headerWord, THINGS } from "../table/headers.ts";
import { TAG_NAMES, TAGS_TABLE } from "../table/look-up.ts";
import { PostsTable } from "../table/posts-table.ts";
import { sampleRecords } from "../table/records.ts";
import { headerWith } from "../table/shape.ts";

const filesOf = (nouns: string[]): RegExp =>
  new RegExp(
    `^(${nouns.map((noun) => `[${noun[0]}${noun[0].toUpperCase()}]${noun.slice(1)}`).join("|")})s?\\.(csv|tsv|txt)$`,
  );

/**
 * Tags in one file and their posts in another, as in StackSample's `Tags.csv` and `Questions.csv`.
 * The rows are those of the file of tags. A post's owner is taken to have given its tags.
 */
export const format: Format = {
  name: "two-files",
  companions: new RegExp(`${filesOf(THINGS).source}|${TAGS_TABLE.source}`),
  companionsBeside: /tag/i,
  recognise(file, options) {
    if (options.user !== undefined) return undefined;
    const header = headerWith(file, [], 1) ?? [];
    const has = (role: "user" | "tag"): boolean => candidateColumns(header, role).length > 0;
    const words = header.map(headerWord);
    const noun = THINGS.find((thing) => words.includes(`${thing}id`));
    const id = words.indexOf(`${noun ?? ""}id`);
    if (id < 0 || has("user") || !has("tag") || !/tag/i.test(basename(file.path))) return undefined;
    if (noun === undefined && isVocabulary(file, id, candidateColumns(header, "tag")[0]))
      return undefined;
    const named =
      noun ?? THINGS.find((thing) => basename(file.path).toLowerCase().startsWith(thing));
    return joinedReader(file, options, id, named ? [named] : ["question", "post"]);
  },
};

/** A table in which no id and no tag comes twice lists the tags, and its `id` is theirs. */
function isVocabulary(file: TextFile, ...columns: number[]): boolean {
  const rows = sampleRecords(file.head, dialectOfHeader(file));
  return columns.every(
    (column) => new Set(rows.map(({ fields }) => fields[column])).size === rows.length,
  );
}

function joinedReader(file: TextFile, options: ReadOptions, id: number, nouns: string[]): Reader {
  const posts = new PostsTable();
  const reader = tableReader(
    file,
    { ...options, columns: `resource=${id + 1}` },
    {
      lookUps: { tagid: TAG_NAMES },
      async owners(surroundings, sink) {
        const read = async (text: TextFile): Promise<void> => {
          reader.choices.posts = await posts.read(text, options, nouns, sink.warn);
        };
        if (await surroundings.join(filesOf(nouns), "users and times", read)) return posts.ownerOf;
        throw new NotTaggings(
          `${file.path} has no user column, and there is no ${nouns[0]}s.csv with an id and a user beside it. If all of it is one person's, use --user NAME. If it has such a column, name it: --columns user=NAME.`,
          "no user column",
        );
      },
    },
  );
  return {
    ...reader,
    rest: /^(answers|comments|users)\.csv$/i,
    async read(sink, surroundings) {
      await reader.read(sink, surroundings);
      posts.forEachTitle((key, title) => sink.name("resource", key, title));
      if (posts.unknown === 0) return;
      sink.warn(
        `${whole(posts.unknown)} of ${counted(sink.tally.read, "row")} have an id that the file of ${nouns[0]}s lacks, and were skipped. Check that both files are from one export.`,
      );
    },
  };
}
