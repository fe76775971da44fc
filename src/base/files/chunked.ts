const CHUNK_LENGTH = 1 << 16;

/** Joins short lines into chunks that are worth a write. A slow source ends one early with "". */
export function* chunked(lines: Iterable<string>): Generator<string> {
  let chunk = "";
  for (const line of lines) {
    chunk += line;
    if (chunk.length < CHUNK_LENGTH && line !== "") continue;
    yield chunk;
    chunk = "";
  }
  yield chunk;
}
