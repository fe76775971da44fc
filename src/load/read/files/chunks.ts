export type Chunks = AsyncIterable<Buffer>;

export const CHUNK_BYTES = 1 << 18;

export interface Peeked {
  /** At least the bytes asked for, unless the stream is shorter. */
  head: Buffer;
  /** Whether `head` is the whole stream. */
  whole: boolean;
  /** The stream from its first byte. */
  chunks: Chunks;
}

/** Looks at the start of a stream that can be read only once. */
export async function peek(source: Chunks, length: number): Promise<Peeked> {
  const iterator = source[Symbol.asyncIterator]();
  const parts: Buffer[] = [];
  let whole = false;
  for (let size = 0; size < length && !whole; ) {
    const next = await iterator.next();
    if (next.done) whole = true;
    else size += parts[parts.push(next.value) - 1].length;
  }
  const head = Buffer.concat(parts);
  async function* replay(): Chunks {
    yield* parts;
    if (!whole) yield* { [Symbol.asyncIterator]: () => iterator };
  }
  return { head, whole, chunks: replay() };
}

export function startsWith(bytes: Buffer, signature: string, offset = 0): boolean {
  return bytes.toString("latin1", offset, offset + signature.length) === signature;
}
