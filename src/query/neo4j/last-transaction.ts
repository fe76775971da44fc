import type { Connection } from "./connection.ts";

/** In PackStream: a list of one database, with its id of 16 bytes and an integer, and an empty list. */
const ONE_DATABASE = /^91cc10[0-9a-f]{32}(?:([0-7].)|c9(.{4})|ca(.{8})|cb(.{16}))90$/;

/**
 * The number of the transaction in a bookmark. Neo4j does not document their form, so any but the known
 * one gives nothing. Its documented `lastCommittedTxn` is null on a single server.
 */
export function transactionIn(bookmark: string): number | undefined {
  if (!bookmark.startsWith("FB:")) return undefined;
  const bytes = Buffer.from(bookmark.slice(3), "base64").toString("hex");
  const digits = ONE_DATABASE.exec(bytes)?.slice(1).find(Boolean);
  const number = Number.parseInt(digits ?? "", 16);
  return Number.isSafeInteger(number) ? number : undefined;
}

/**
 * The number of the last transaction that changed anything in the database, or nothing if the server
 * does not tell. Each such transaction has the next higher one.
 */
export async function lastTransaction(connection: Connection): Promise<number | undefined> {
  // In a cluster, only the server that takes writes is sure to know.
  const session = connection.session("WRITE");
  try {
    await session.run("MATCH (m:HyperfolkSync) RETURN count(m)");
    const bookmarks = session.lastBookmarks();
    return bookmarks.length === 1 ? transactionIn(bookmarks[0]) : undefined;
  } finally {
    await session.close();
  }
}
