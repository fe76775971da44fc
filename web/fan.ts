// A vertex with its strongest neighbours around it. Each is a link, and no two names can overlap.

import { whole } from "../src/base/text/wording.ts";
import type { Vertex, VertexView } from "../src/serve/explore/protocol.ts";
import { svg } from "./dom.ts";
import { colourOf, shortened } from "./parts.ts";

const ROW = 48;
const NARROW = 520;
/** A little more than the mean width of a letter. */
const LETTER = 7.2;

/** `width` is in pixels, so that the text keeps its size. */
export function fan(
  { vertex, neighbours }: VertexView,
  width: number,
  addressOf: (vertex: Vertex) => string,
): SVGElement {
  const sides = width < NARROW ? 1 : 2;
  const shown = neighbours.slice(0, 10 * sides);
  const rows = Math.ceil(shown.length / sides);
  const height = Math.max(3, rows) * ROW + 12;
  const centre = { x: sides === 1 ? 26 : width / 2, y: height / 2 };
  const reach = sides === 1 ? 0.36 * width : 0.24 * width;
  const highest = Math.max(vertex.degree, ...shown.map(({ degree }) => degree));
  const radiusOf = ({ degree }: Vertex): number => 4 + 14 * Math.sqrt(degree / highest);

  const spokes = shown.map((neighbour, at) => {
    const side = at < rows ? 1 : -1;
    const offset = (at % rows) - (rows - 1) / 2;
    const x = centre.x + side * reach * Math.sqrt(1 - (offset / (0.62 * Math.max(3, rows))) ** 2);
    const y = centre.y + ROW * offset;
    const [colour, radius] = [colourOf(neighbour.community), radiusOf(neighbour)];
    const start = x + side * (radius + 6);
    const letters = Math.floor((side > 0 ? width - start : start) / LETTER);
    const line = svg("path", {
      d: `M${centre.x},${centre.y}L${x},${y}`,
      stroke: colour,
      "stroke-width": 0.8 + 7 * (neighbour.shared / shown[0].shared),
    });
    // The table has the same links, so the keyboard passes over these.
    const link = svg(
      "a",
      { href: addressOf(neighbour), tabindex: -1 },
      svg("title", {}, `${neighbour.name}: ${whole(neighbour.shared)} shared`),
      svg("circle", { cx: x, cy: y, r: radius, fill: colour }),
      svg(
        "text",
        { x: start, y, dy: "0.35em", "text-anchor": side > 0 ? "start" : "end" },
        shortened(neighbour.name, letters),
      ),
    );
    return { line, link };
  });
  return svg(
    "svg",
    {
      class: "fan",
      viewBox: `0 0 ${width} ${height}`,
      role: "img",
      "aria-label": `The strongest neighbours of ${vertex.name}`,
    },
    svg(
      "g",
      { opacity: 0.3 },
      spokes.map(({ line }) => line),
    ),
    spokes.map(({ link }) => link),
    svg("circle", {
      class: "own",
      cx: centre.x,
      cy: centre.y,
      r: radiusOf(vertex) + 2,
      fill: colourOf(vertex.community),
    }),
  );
}
