import { refuseUrl, withOpenFiles } from "../files/input.ts";
import { Feed } from "../memory/feed.ts";
import type { LoadOptions } from "../read-context.ts";
import { isUrl } from "./address.ts";
import type { Version } from "./version.ts";

export interface Downloads {
  /** For `readInputs`: the inputs, with each URL's download in its place. */
  inputs: readonly string[] | Feed;
  /** One for each distinct URL. */
  versions: Version[];
  /** False if every URL has its `known` version still. `inputs` must then not be read. */
  changed: boolean;
}

/** Downloads the URLs among the inputs, and keeps the files until `use` has ended. */
export async function withDownloads<T>(
  inputs: readonly string[] | Feed,
  options: LoadOptions,
  use: (downloads: Downloads) => Promise<T>,
  known: Version[] = [],
): Promise<T> {
  if (options.mergeTags) refuseUrl(options.mergeTags);
  if (inputs instanceof Feed || !inputs.some(isUrl)) {
    return use({ inputs, versions: [], changed: false });
  }
  const urls = [...new Set(inputs.filter(isUrl))];
  const copies = new (await import("./temporary.ts")).TemporaryCopies(urls);
  try {
    const changed = await copies.fetch(known, options);
    return await withOpenFiles(await copies.inputFiles(), (handles) =>
      use({
        inputs: inputs.map((input) => handles[urls.indexOf(input)] ?? input),
        versions: copies.versions,
        changed,
      }),
    );
  } finally {
    await copies.close();
  }
}
