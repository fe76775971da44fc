import { InputError } from "../../../base/errors.ts";
import { grown } from "../../../base/grow.ts";
import { counted, quoted, whole } from "../../../base/text/wording.ts";
import { KeyTable } from "../../../store/load-buffer/key-table.ts";
import { Vertices } from "../../../store/load-buffer/vertices.ts";
import type { TextFile } from "../files/text-file.ts";
import { wholeNumberOf } from "../ids/numbers.ts";
import { keyFault, normaliseKey } from "../keys.ts";
import { DEFAULT_MAX_MALFORMED, type ReadOptions } from "../options.ts";
import { parseColumnsOption } from "./columns-option.ts";
import { headerWord } from "./headers.ts";
import type { Owners } from "./layout.ts";
import { forEachRecord } from "./read-table.ts";
import { detectShape, headerWith } from "./shape.ts";
import { detectTimeColumns } from "./time-columns.ts";

const idOf = (cell: string): string => wholeNumberOf(cell.trim()) ?? normaliseKey(cell, false);

/** The owner, time and title of each post in a table, for a second table that has their tags. */
export class PostsTable {
  /** How often a post was asked for that the table lacks. */
  unknown = 0;
  readonly #posts = new Vertices();
  readonly #users = new KeyTable();
  #userOf = new Int32Array(1024);
  #timeOf = new Float64Array(1024);

  /** `nouns` are what a post may be called. Gives the columns that were read, in words. */
  async read(
    file: TextFile,
    options: ReadOptions,
    nouns: string[],
    warn: (message: string) => void,
  ): Promise<string> {
    const names = (headerWith(file, [], 1) ?? []).map(headerWord);
    const id = nouns.map((noun) => `${noun}id`).find((name) => names.includes(name)) ?? "id";
    const shape = detectShape(
      file,
      options,
      parseColumnsOption({ columns: `resource=${id}` }, "tag"),
    );
    const { header = [], columns, width, dialect, linesBefore } = shape;
    const { times } = detectTimeColumns(shape, options.timeFormat, false, file.path);
    const title = header.map(headerWord).indexOf("title");
    const faults = { rows: 0, first: "" };
    const malformed = (line: number, reason: string): void => {
      if (faults.rows++ === 0) faults.first = `The first is on line ${line} (${reason}).`;
    };
    const fits = ({ length }: string[]): boolean => length >= width && length <= header.length;
    await forEachRecord(file, dialect, linesBefore, {
      malformed,
      fits,
      record: (fields, line) => {
        if (!fits(fields))
          return malformed(line, `${counted(fields.length, "field")}, not ${width}`);
        const time = times ? times.read(fields) : Number.NaN;
        if (time === undefined) return malformed(line, "its time cannot be read");
        const [key, user] = [idOf(fields[columns.resource]), fields[columns.user].trim()];
        if (!this.#add(key, user, time)) {
          throw new InputError(
            `${file.path}, line ${line}: the id ${quoted(key)} comes again with another user, so its tags have no one owner. Join the two files yourself.`,
          );
        }
        if (fields[title] && !keyFault(fields[title])) this.#posts.setName(key, fields[title]);
      },
    });
    const guessedEncoding = file.checkEncoding();
    if (guessedEncoding) warn(`in ${file.path}, ${guessedEncoding}`);
    const rows = this.#posts.keys.size + faults.rows;
    const lost = `${whole(faults.rows)} of ${counted(rows, "row")} in ${file.path} cannot be read`;
    if (100 * faults.rows > (options.maxMalformed ?? DEFAULT_MAX_MALFORMED) * rows) {
      throw new InputError(
        `${lost}, so nothing was loaded. ${faults.first} Mend the file, or allow more with --max-malformed PERCENT.`,
      );
    }
    if (faults.rows > 0) warn(`${lost}, so their tags were skipped. ${faults.first}`);
    const timeColumns = times?.columns.map((column) => header[column]).join("+");
    return `user=${header[columns.user]}${times ? `,time=${timeColumns}` : ""}`;
  }

  readonly ownerOf: Owners = (resource) => {
    const post = this.#posts.keys.find(idOf(resource));
    if (post >= 0) return { user: this.#users.key(this.#userOf[post]), time: this.#timeOf[post] };
    this.unknown++;
    return undefined;
  };

  forEachTitle(visit: (key: string, title: string) => void): void {
    for (let post = 0; post < this.#posts.keys.size; post++) {
      const title = this.#posts.name(post);
      if (title !== null) visit(this.#posts.keys.key(post), title);
    }
  }

  /** False if the post is known, with another user. */
  #add(key: string, user: string, time: number): boolean {
    const { keys } = this.#posts;
    const known = keys.size;
    const post = keys.intern(key);
    if (post < known) return key === "" || this.#users.key(this.#userOf[post]) === user;
    if (post === this.#userOf.length) {
      this.#userOf = grown(this.#userOf);
      this.#timeOf = grown(this.#timeOf);
    }
    this.#userOf[post] = this.#users.intern(user);
    this.#timeOf[post] = time;
    return true;
  }
}
