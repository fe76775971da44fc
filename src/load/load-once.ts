import { statSync } from "node:fs";
import { resolve } from "node:path";
import type { Database } from "better-sqlite3";
import { digestOf } from "../base/digest.ts";
import { packageVersion } from "../base/package.ts";
import { readIdentity } from "../store/identity.ts";
import { readSetting, writeSetting } from "../store/settings.ts";
import { readSources } from "../store/sources.ts";
import { Store } from "../store/store.ts";
import { type IngestSummary, load } from "./ingest.ts";
import type { IngestOptions } from "./options.ts";
import { findTouched, hashOf, look, type SeenFile } from "./read/files/stamps.ts";
import { listInputFiles, withMergeList } from "./read/list-files.ts";
import { Feed } from "./read/memory/feed.ts";
import { READING_VERSION, readOptionsOf } from "./read/options.ts";
import { displayUrl, isUrl } from "./read/remote/address.ts";
import { type Downloads, withDownloads } from "./read/remote/downloads.ts";
import type { Version } from "./read/remote/version.ts";

/** The record of a load. `downloads` has what its URLs gave. */
interface LastLoad {
  basis: string;
  summary: object;
  warnings: string[];
  downloads?: Version[];
}

/**
 * Makes the store hold exactly these inputs. If the last such load read the same bytes in the same
 * way, and the store is still as it left it, that load's summary and warnings stand for this one.
 * A URL is then not downloaded either, if its server can say that the file has not changed.
 */
export async function loadOnce(
  store: string,
  inputs: readonly string[] | Feed,
  options: IngestOptions,
): Promise<IngestSummary> {
  // Rows and streams can be read only once, so there is no telling whether they are the same.
  if (inputs instanceof Feed) return load(store, inputs, { ...options, replace: true });
  const paths = inputs.filter((input) => !isUrl(input));
  const files = await filesOf(withMergeList(paths, options));
  // Whatever keeps a file from being hashed, the load will tell.
  const content = await (files && describeContent(files, inputs, options))?.catch(() => undefined);
  const basisOf = (db: Database): string => digestOf([content, readIdentity(db), readSources(db)]);

  let last: LastLoad | undefined;
  if (content && statSync(store, { throwIfNoEntry: false })?.size) {
    last = await Store.use(store, options, (opened) =>
      opened.read((db) => {
        const stored = readSetting(db, "lastLoad");
        return stored?.basis === basisOf(db) ? stored : undefined;
      }),
    );
  }

  const loadIfNew = async (local: Downloads): Promise<IngestSummary> => {
    if (last && !local.changed) {
      for (const warning of last.warnings) options.onWarning?.(warning);
      return last.summary as IngestSummary;
    }
    const warnings: string[] = [];
    const onWarning = (warning: string): void => {
      warnings.push(warning);
      options.onWarning?.(warning);
    };
    const summary = await load(store, local.inputs, { ...options, replace: true, onWarning });
    if (content && files && !findTouched(files)) {
      const loaded = { summary, warnings, downloads: local.versions };
      await Store.use(store, options, (opened) =>
        opened.write((db) => writeSetting(db, "lastLoad", { ...loaded, basis: basisOf(db) })),
      );
    }
    return summary;
  };
  return withDownloads(inputs, options, loadIfNew, last?.downloads);
}

/** Nothing if an input is a pipe, which can be read only once. */
async function filesOf(inputs: readonly string[]): Promise<SeenFile[] | undefined> {
  try {
    const lists = await Promise.all(inputs.map((input) => listInputFiles([input])));
    return lists.every((list) => list.length > 0) ? lists.flat().map(look) : undefined;
  } catch {
    return undefined;
  }
}

async function describeContent(
  files: SeenFile[],
  inputs: readonly string[],
  options: IngestOptions,
): Promise<string> {
  const hashes = [];
  for (const [done, { path }] of files.entries()) {
    options.onProgress?.({ stage: "Checking the input", done, total: files.length });
    hashes.push([resolve(path), await hashOf(path, options)]);
  }
  return JSON.stringify([
    packageVersion(),
    READING_VERSION,
    [...new Set(inputs)].map((input) => (isUrl(input) ? displayUrl(input) : resolve(input))),
    hashes,
    readOptionsOf(options),
  ]);
}
