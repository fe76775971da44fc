import { basename } from "node:path";
import { counted } from "../../../base/text/wording.ts";
import { Vertices } from "../../../store/load-buffer/vertices.ts";
import { linesLookLike } from "../fixed-lines.ts";
import type { Format, Surroundings } from "../format.ts";
import { addPost } from "../post-cells.ts";
import { forEachDumpedRow } from "../table/mysql.ts";
import { timesIn } from "../times.ts";

const LOOK = /^[^\t]+\t.*\t\d+\t[12]\t(\d{4}-\d\d-\d\d[ \d:.]*|\\N)\s*$/;
const LAYOUT = "user, tag, content id, type and date between tabs";

/** For each type of post, its file, and the columns that identify and name its resource. */
const CONTENT = [
  { type: "1", table: "bookmark", hash: 1, title: 2 },
  { type: "2", table: "bibtex", hash: 28, title: 31 },
];

/** `tas` of a BibSonomy dump. A content id is one user's post, so the resource has to be looked up. */
export const format: Format = {
  name: "bibsonomy",
  companions: /^(bookmark|bibtex)(_spam)?$/,
  recognise(file, options) {
    if (!linesLookLike(file, LOOK, LOOK, options)) return undefined;
    const times = timesIn(options.timeFormat ?? "year-first");
    const suffix = basename(file.path).startsWith("tas_spam") ? "_spam" : "";
    return {
      choices: { layout: LAYOUT, times: times.name },
      rest: /^(tables\.sql|relation|user)$/,
      async read(sink, surroundings) {
        const { posts, resources } = await readPosts(surroundings, suffix);
        let unknown = 0;
        await forEachDumpedRow(file, (cells, line, text) => {
          const [user, tag, id, type, date] = cells;
          if (cells.length < 5 || cells.slice(5).join("") !== "" || !/^[12]$/.test(type)) {
            return sink.setAside(line, `not ${LAYOUT}`, text, true);
          }
          const hash = nameOf(posts, `${type}:${id}`);
          if (hash === null) unknown++;
          const resource = hash ?? (id && `post:${id}`);
          addPost([user, resource, [tag], date], times, sink, line, () => text);
          sink.name("resource", resource, nameOf(resources, resource) ?? "");
        });
        if (unknown === 0) return;
        sink.warn(
          `for ${counted(unknown, "row")} the post is in neither bookmark${suffix} nor bibtex${suffix}, so it counts as a resource that no two users share. Keep both files beside this one.`,
        );
      },
    };
  },
};

/** The hash of each post's resource, and the title of each hash, held as the names of vertices. */
async function readPosts(
  { join }: Surroundings,
  suffix: string,
): Promise<{ posts: Vertices; resources: Vertices }> {
  const [posts, resources] = [new Vertices(), new Vertices()];
  for (const { type, table, hash, title } of CONTENT) {
    await join(table + suffix, "resources", (file) =>
      forEachDumpedRow(file, (cells) => {
        if (!cells[hash]) return;
        addNamed(posts, `${type}:${cells[0]}`, cells[hash]);
        addNamed(resources, cells[hash], cells[title] ?? "");
      }),
    );
  }
  return { posts, resources };
}

function addNamed(vertices: Vertices, key: string, name: string): void {
  vertices.keys.intern(key);
  vertices.setName(key, name);
}

function nameOf(vertices: Vertices, key: string): string | null {
  const vertex = vertices.keys.find(key);
  return vertex < 0 ? null : vertices.name(vertex);
}
