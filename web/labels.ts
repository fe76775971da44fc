import type Sigma from "sigma";

export const LABEL = {
  size: 13,
  font: '"Helvetica Neue", Helvetica, Arial, "Liberation Sans", sans-serif',
};

type Box = [left: number, top: number, right: number, bottom: number];

const overlap = (a: Box, b: Box): boolean =>
  a[0] < b[2] && b[0] < a[2] && a[1] < b[3] && b[1] < a[3];

const ruler = document.createElement("canvas").getContext("2d");

/**
 * Of the nodes, largest first, those whose names fit above them without covering an earlier name or its
 * node. Sigma's own choice goes by a grid, and lets long names run into each other.
 */
export function labelsThatFit(sigma: Sigma, nodes: string[]): Set<string> {
  const { width, height } = sigma.getDimensions();
  const taken: Box[] = [];
  if (ruler) ruler.font = `${LABEL.size}px ${LABEL.font}`;
  const fits = (node: string): boolean => {
    const { label, size, ...place } = sigma.getGraph().getNodeAttributes(node);
    if (!label) return false;
    const { x, y } = sigma.graphToViewport({ x: place.x, y: place.y });
    const [radius, half] = [sigma.scaleSize(size), (ruler?.measureText(label).width ?? 0) / 2 + 5];
    const name: Box = [x - half, y - radius - LABEL.size - 8, x + half, y - radius];
    const dot: Box = [x - radius, y - radius, x + radius, y + radius];
    const isInView = name[0] >= 0 && name[1] >= 0 && name[2] <= width && name[3] <= height;
    if (!isInView || taken.some((box) => overlap(box, name))) return false;
    taken.push(name, dot);
    return true;
  };
  return new Set(nodes.filter(fits));
}
