import type { FileHandle } from "node:fs/promises";
import { errorMessage, HyperfolkError } from "../../../base/errors.ts";
import type { Listeners } from "../../../base/progress.ts";
import { Meter } from "../files/input-file.ts";
import { displayUrl, nameOfDownload } from "./address.ts";
import { withAttempts } from "./attempts.ts";
import { bodyOf } from "./body.ts";
import { ask } from "./redirects.ts";
import { type Version, versionIn } from "./version.ts";

/**
 * Makes `file`, which is open for appending in `folder`, hold the whole download. If the server says
 * that the `known` version is still current, that very object comes back, and `file` is of no use.
 */
export function download(
  url: URL,
  { file, folder }: { file: FileHandle; folder: string },
  known: Version | undefined,
  listeners: Listeners,
): Promise<Version> {
  const shown = displayUrl(url.href);
  const failed = (error: unknown): never => {
    throw unwritable(folder, error);
  };
  return withAttempts(shown, listeners, async (line) => {
    const answer = await ask(url, known, line);
    if (!answer) return known as Version;
    const { response, reached } = answer;
    const name = nameOfDownload(url, reached, response.headers["content-disposition"]);
    const meter = new Meter();
    await file.truncate().catch(failed);
    for await (const chunk of meter.pass(bodyOf(response, shown, name, listeners))) {
      await file.appendFile(chunk).catch(failed);
    }
    return { name, sha256: meter.checksum().sha256, ...versionIn(response.headers, url, reached) };
  });
}

export function unwritable(folder: string, error: unknown): HyperfolkError {
  return new HyperfolkError(
    `Could not keep a download in ${folder} (${errorMessage(error).split(",")[0]}). Check the folder's permissions and free space. TMPDIR chooses the temporary folder.`,
    { cause: error },
  );
}
