import { counted } from "../../base/text/wording.ts";
import { COLOURS, type Figure, framed, shortLabel, textWidth } from "../../display/html/figure.ts";
import { markup } from "../../display/html/markup.ts";
import { PALETTE } from "../../display/html/palette.ts";
import { projectionName } from "../../hypergraph/kinds.ts";
import { layOut } from "./network-layout.ts";
import type { Communities } from "./result.ts";

const WIDTH = 960;
const TOP = 30;
const LABEL_HEIGHT = 15;
/** More edges than these few of each vertex would make a hairball. */
const EDGES_DRAWN = 3;

export function communityColour(community: number): string {
  return PALETTE[community] ?? "#767676";
}

/** `edges` come most significant first. */
function strongestOfEach({ vertices, edges }: Communities): Communities["edges"] {
  const seen = vertices.map(() => 0);
  return edges.filter(
    ({ source, target }) => Math.min(seen[source]++, seen[target]++) < EDGES_DRAWN,
  );
}

export function networkFigure(network: Communities): Figure {
  const { vertices, edges } = network;
  const height = Math.min(620, 160 + 10 * vertices.length);
  const drawn = strongestOfEach(network);
  const within = ({ source, target }: Communities["edges"][number]): boolean =>
    vertices[source].community === vertices[target].community;
  const highest = Math.max(...vertices.map(({ degree }) => degree));
  const nodes = vertices.map(({ name, degree, community }) => ({
    label: shortLabel(name),
    radius: 3 + 7 * Math.sqrt(degree / highest),
    colour: communityColour(community),
  }));
  const boxes = layOut(
    nodes.map(({ label, radius }) => ({
      width: textWidth(label) + 12,
      height: 2 * radius + LABEL_HEIGHT + 4,
    })),
    drawn.map((edge) => ({ ...edge, strength: within(edge) ? 0.35 : 0.04 })),
    WIDTH,
    height - TOP,
  );
  // A box holds the dot, and the label below it.
  const dots = boxes.map(({ x, y }) => ({
    x: Math.round(x),
    y: Math.round(TOP + y - LABEL_HEIGHT / 2),
  }));

  const lines = drawn.map((edge) => {
    const [from, to] = [dots[edge.source], dots[edge.target]];
    const stroke = within(edge) ? nodes[edge.source].colour : COLOURS.gap;
    const width = (0.8 + 2.7 * Math.sqrt(edge.log10P / edges[0].log10P)).toFixed(1);
    return markup`<path d="M${from.x},${from.y}L${to.x},${to.y}" stroke="${stroke}" stroke-width="${width}"/>`;
  });
  const circles = nodes.map(
    ({ radius, colour }, i) =>
      markup`<circle cx="${dots[i].x}" cy="${dots[i].y}" r="${radius.toFixed(1)}" fill="${colour}"/>`,
  );
  const labels = nodes.map(
    ({ label, radius, colour }, i) =>
      markup`<text x="${dots[i].x}" y="${Math.round(dots[i].y + radius + 12)}" fill="${colour}">${label}</text>`,
  );
  const svg = framed(
    {
      title: `The strongest validated network of ${projectionName(network)}`,
      description: `${counted(vertices.length, network.onto)}, coloured by topic.`,
      legend: [],
    },
    WIDTH,
    height,
    markup`<g stroke-opacity="0.35">${lines}</g>
<g stroke="#ffffff">${circles}</g>
<g text-anchor="middle" stroke="#ffffff" stroke-width="3" stroke-linejoin="round" paint-order="stroke">${labels}</g>`,
  );

  const rows = edges.map(({ source, target, shared, expected, log10P, users }) => [
    ...[vertices[source], vertices[target]].flatMap(({ key, name, community }) => [
      key,
      name,
      community,
    ]),
    shared,
    expected,
    log10P,
    ...(users === undefined ? [] : [users]),
  ]);
  const ends = ["source", "target"].flatMap((end) => [end, `${end}_name`, `${end}_community`]);
  const header = [...ends, "shared", "expected", "log10_p"];
  if (network.validation.null === "habits") header.push("users");
  return { name: "tag-network", svg, data: [header, ...rows] };
}
