import type { Progress } from "../src/base/progress.ts";
import { percent } from "../src/base/text/wording.ts";
import { PALETTE } from "../src/display/html/palette.ts";
import type { Vertex } from "../src/serve/explore/protocol.ts";
import { vertexAddress } from "./addresses.ts";
import { h } from "./dom.ts";

/** The first are those of the report. After the last, they repeat. */
const COLOURS = [
  ...PALETTE,
  ...["#d1242f", "#5b9a1e", "#e08e00", "#9b4dff", "#7a4b2a", "#e0569b", "#1f3f94", "#00a896"],
  ...["#8c1d40", "#6f7f00", "#4aa3e8", "#f0703c", "#3d5a5b", "#a87fd1", "#2e6b1f", "#b08968"],
];

export const NO_COLOUR = "#9a9a9a";

export function colourOf(community: number | null): string {
  return community === null ? NO_COLOUR : COLOURS[community % COLOURS.length];
}

export function dot(community: number | null): HTMLElement {
  const made = h("span", { class: "dot", "aria-hidden": true });
  made.style.background = colourOf(community);
  return made;
}

export function vertexLink(
  vertex: Vertex,
  choices?: Parameters<typeof vertexAddress>[1],
): HTMLElement {
  return h("a", { href: vertexAddress(vertex, choices), dir: "auto" }, vertex.name);
}

export function progressText({ stage, done, total }: Progress): string {
  return total && done > 0 ? `${stage}: ${percent(Math.min(0.99, done / total), 0)}` : `${stage}…`;
}

export function shortened(text: string, longest: number): string {
  const characters = [...text];
  return characters.length > longest
    ? `${characters
        .slice(0, longest - 1)
        .join("")
        .trimEnd()}…`
    : text;
}
