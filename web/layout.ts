import { forceCollide, forceLink, forceManyBody, forceSimulation, forceX, forceY } from "d3-force";

export interface Dot {
  radius: number;
  /** Dots of one group are drawn to one place. */
  group: number | null;
}

export interface Place {
  x: number;
  y: number;
}

const TICKS = 200;

/** Groups that have many edges between them get places side by side. */
function groupPlaces(dots: Dot[], edges: [number, number][]): Map<number | null, Place> {
  const groups = [...new Set(dots.map(({ group }) => group))].map((id) => {
    const area = dots.reduce(
      (sum, { group, radius }) => sum + (group === id ? (radius + 11) ** 2 : 0),
      0,
    );
    return { id, radius: 1.15 * Math.sqrt(area) + 10, x: Number.NaN, y: Number.NaN };
  });
  const groupOf = (at: number): number => groups.findIndex(({ id }) => id === dots[at].group);
  const links = edges
    .map(([source, target]) => ({ source: groupOf(source), target: groupOf(target) }))
    .filter(({ source, target }) => source !== target);
  forceSimulation(groups)
    .stop()
    .force(
      "links",
      forceLink(links)
        .distance(0)
        .strength(Math.min(0.05, 2 / links.length)),
    )
    .force("apart", forceCollide<(typeof groups)[number]>(({ radius }) => radius).iterations(4))
    .force("x", forceX().strength(0.02))
    .force("y", forceY().strength(0.05))
    .tick(300);
  return new Map(groups.map((group) => [group.id, group]));
}

/** d3-force starts from fixed places and has its own seed, so the result is always the same. */
export function layOut(dots: Dot[], edges: [number, number][]): Place[] {
  const homes = groupPlaces(dots, edges);
  const nodes = dots.map(({ radius, group }, at) => {
    const home = homes.get(group) ?? { x: 0, y: 0 };
    return { radius, group, home, x: home.x + 9 * Math.cos(at), y: home.y + 9 * Math.sin(at) };
  });
  type Node = (typeof nodes)[number];
  const isWithin = (at: number): boolean => dots[edges[at][0]].group === dots[edges[at][1]].group;
  const links = forceLink(edges.map(([source, target]) => ({ source, target })));
  const usual = links.strength();
  const pull = homes.size > 1 ? 0.16 : 0.04;
  forceSimulation(nodes)
    .stop()
    .alphaDecay(1 - 0.001 ** (1 / TICKS))
    .force(
      "links",
      links
        .distance(30)
        .strength((link, at, all) => usual(link, at, all) * (isWithin(at) ? 0.5 : 0.02)),
    )
    .force(
      "charge",
      forceManyBody()
        .strength(homes.size > 1 ? -35 : -160)
        .distanceMax(homes.size > 1 ? 120 : 600),
    )
    .force(
      "apart",
      forceCollide<Node>(({ radius }) => radius + 9),
    )
    .force("x", forceX<Node>(({ home }) => home.x).strength(pull))
    .force("y", forceY<Node>(({ home }) => home.y).strength(pull))
    .tick(TICKS);
  return nodes;
}
