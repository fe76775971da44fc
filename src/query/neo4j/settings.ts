import { InputError } from "../../base/errors.ts";
import type { OptionTable } from "../../options/option.ts";

export interface Neo4jSettings {
  /** Such as "bolt://localhost:7687" or "neo4j+s://example.org". */
  uri: string;
  /** Default "neo4j". */
  username?: string;
  /** Without one, no authentication is tried. */
  password?: string;
  /** Default: the server's own. */
  database?: string;
}

export const NEO4J = {
  neo4j: { fields: ["uri", "username", "password", "database"] satisfies (keyof Neo4jSettings)[] },
} satisfies OptionTable;

/** The given settings, else those of the environment, with no credentials left in the URI. */
export function neo4jSettings(given?: Neo4jSettings): Neo4jSettings | undefined {
  const { env } = process;
  const { uri, username, password, database } = given ?? {
    uri: env.NEO4J_URI,
    username: env.NEO4J_USERNAME,
    password: env.NEO4J_PASSWORD,
    database: env.NEO4J_DATABASE,
  };
  if (!uri) return undefined;
  try {
    const url = new URL(uri);
    // An "@" after the host means that a password with "/", "?" or "#" was taken for the host.
    const misread = `${url.pathname}${url.search}${url.hash}`.includes("@");
    if (/^(bolt|neo4j)(\+s|\+ssc)?:$/.test(url.protocol) && url.hostname !== "" && !misread) {
      return {
        uri: `${url.protocol}//${url.host}${url.search}`,
        username: username || decodeURIComponent(url.username) || "neo4j",
        password: password || decodeURIComponent(url.password) || undefined,
        database: database || undefined,
      };
    }
  } catch {
    // Refused below. The text is not shown, since it may hold a password.
  }
  throw new InputError(
    "NEO4J_URI is not an address of Neo4j. Write it like bolt://localhost:7687, and put the password in NEO4J_PASSWORD.",
  );
}

export function requireNeo4j(given?: Neo4jSettings): Neo4jSettings {
  const settings = neo4jSettings(given);
  if (settings) return settings;
  throw new InputError(
    'NEO4J_URI is not set. Set it and NEO4J_PASSWORD to sync with a server. "hyperfolk query" works without one.',
  );
}
