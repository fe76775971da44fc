import { counted } from "../src/base/text/wording.ts";
import type { QueryAnswer } from "../src/serve/explore/protocol.ts";
import { vertexAddress } from "./addresses.ts";
import { fill, h, table } from "./dom.ts";
import { drawNetwork } from "./network.ts";

/** Shows a query's plan, its nodes as a picture, and its rows. */
export function showAnswer(
  holder: HTMLElement,
  { columns, rows, plan, picture }: QueryAnswer,
  signal: AbortSignal,
): void {
  const numeric = [...columns.keys()].filter((column) => rows.some((row) => row[column].isNumber));
  const cells = rows.map((row) =>
    row.map(({ text, vertex }) => (vertex ? h("a", { href: vertexAddress(vertex) }, text) : text)),
  );
  const hasRows = rows.length > 0 && String(columns) !== "explain result";
  const hasPicture = picture.nodes.length > 0;
  const network = h("div", { class: "network" });
  const caption = `${counted(picture.nodes.length, "node")} and ${counted(picture.edges.length, "relationship")}. Colours are topics. Click a node to open it.`;
  fill(
    holder,
    plan !== undefined && h("pre", { class: "plan", tabindex: 0 }, plan),
    h(
      "div",
      { class: hasPicture && "pair" },
      hasPicture && h("figure", {}, network, h("figcaption", {}, caption)),
      hasRows && h("div", { class: "rows", tabindex: 0 }, table(columns, cells, numeric, "Result")),
    ),
  );
  if (!hasPicture) return;
  const places = new Map(picture.nodes.map(({ id }, at) => [id, at]));
  const edges = picture.edges.map((ends) => ends.map((id) => places.get(id)) as [number, number]);
  const vertices = picture.nodes.map(({ vertex }) => vertex);
  drawNetwork(
    network,
    { vertices, edges, label: "The result as a picture", isGrouped: false },
    signal,
  );
}

export function saveFile(name: string, parts: string[]): void {
  const href = URL.createObjectURL(new Blob(parts));
  h("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
