// Each view has an address after the #, so the browser's history and bookmarks work.
import type { Example, Vertex } from "../src/serve/explore/protocol.ts";

export function address(view: string, params: Record<string, string | undefined> = {}): string {
  const given = Object.entries(params).filter(
    (entry): entry is [string, string] => entry[1] !== undefined,
  );
  return `#/${view}${given.length > 0 ? `?${new URLSearchParams(given)}` : ""}`;
}

export function vertexAddress(
  { kind, key }: Pick<Vertex, "kind" | "key">,
  choices: { via?: string; variant?: string } = {},
): string {
  return address(kind, { key, ...choices });
}

export function cypherAddress({ cypher, params }: Omit<Example, "title">): string {
  return address("cypher", { cypher, params });
}

export function currentView(): { view: string; params: URLSearchParams } {
  const [, view = "", query = ""] = /^#\/([^?]*)\??(.*)$/s.exec(location.hash) ?? [];
  return { view, params: new URLSearchParams(query) };
}
