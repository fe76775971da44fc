import { basename, dirname, resolve } from "node:path";
import { quoted } from "../../base/text/wording.ts";
import type { ReadSource } from "../../store/load-buffer/source.ts";
import { type InputFile, withoutCompression } from "./files/input-file.ts";
import { TextFile } from "./files/text-file.ts";
import type { LookUp, Surroundings } from "./format.ts";
import { normaliseKey } from "./keys.ts";
import { NotTaggings } from "./not-taggings.ts";
import type { ReadContext } from "./read-context.ts";
import { nameVertex } from "./row-sink.ts";

/** The surroundings of `file`. What is taken from them is noted in `choices` and `joined`. */
export function surroundingsOf(
  file: InputFile,
  context: ReadContext,
  choices: Record<string, string>,
  joined: ReadSource[],
): Surroundings {
  return {
    soleUser(own) {
      context.used.add("user");
      choices.user = context.options.user ?? (own?.trim() || userAfter(file, context));
      return choices.user;
    },
    async join(fileName, gives, read) {
      const sibling = file.sibling(fileName);
      const source = sibling && (await readCompanion(sibling, gives, context, read));
      if (source) joined.push(source);
      return source !== undefined;
    },
  };
}

/** The file's name. Two people's `bookmarks.html` lie in different folders, and stay two users. */
function userAfter({ path }: InputFile, { usersOfFiles, options }: ReadContext): string {
  // Pocket cuts an export into part_000000.csv and so on. Those are named after their zip or folder.
  const whole = /^part[_-]\d+\./.test(basename(path)) ? resolve(dirname(path)) : path;
  const stem = withoutCompression(whole).replace(/(?<=[^\\/])\.\w{1,5}$/, "");
  const name = basename(stem);
  const folder = resolve(dirname(whole));
  if ((usersOfFiles.get(name) ?? folder) === folder) {
    usersOfFiles.set(name, folder);
    return name;
  }
  options.onWarning?.(
    `${path}: another folder has a file of this name, so this one is taken for another user, ${quoted(stem, 200)}. To choose the users, rename the files.`,
  );
  return stem;
}

/** Names the batch's vertices from a look-up file. Undefined if the file gave no name at all. */
export async function readNames(
  file: InputFile,
  { kind, read }: LookUp,
  context: ReadContext,
): Promise<ReadSource | undefined> {
  const { batch, options } = context;
  const lowerCase = kind === "tag" && !options.keepCase;
  let first: string | undefined;
  let matches = false;
  const source = await readCompanion(file, `${kind} names`, context, (text) =>
    read(text, (key, name) => {
      const isKnown = nameVertex(batch, kind, normaliseKey(key, lowerCase), name);
      if (isKnown !== undefined) first ??= key;
      if (isKnown) matches = true;
    }),
  );
  const { keys } = batch.columns[kind].vertices;
  if (first === undefined) {
    options.onWarning?.(`${file.path} has no names where expected, so ${kind}s show as keys.`);
    return undefined;
  }
  if (!matches && keys.size > 0) {
    options.onWarning?.(
      `${file.path} names none of the ${kind}s, so they show as keys. It has keys such as ${quoted(first)}, and the taggings have ${quoted(keys.key(0))}. Check that both files are from one export.`,
    );
  }
  return source;
}

/** Undefined if the file is empty, or no text. */
async function readCompanion(
  file: InputFile,
  gives: string,
  context: ReadContext,
  read: (text: TextFile) => Promise<void>,
): Promise<ReadSource | undefined> {
  context.companions.add(resolve(file.path));
  try {
    return await TextFile.use(file, context.options, async (text) => {
      await read(text);
      const reading = { format: gives, encoding: text.encoding };
      return { name: file.name, role: "names", ...text.checksum(), reading, tally: null };
    });
  } catch (error) {
    if (error instanceof NotTaggings) return undefined;
    throw error;
  }
}
