import { forceLink, forceManyBody, forceSimulation, forceX, forceY } from "d3-force";

/** A labelled vertex. `x` and `y` are its centre. */
export interface Box {
  x: number;
  y: number;
  width: number;
  height: number;
}

export interface Spring {
  source: number;
  target: number;
  /** From 0 to 1. */
  strength: number;
}

const TICKS = 400;

/**
 * Places boxes of the given sizes within `width` × `height`, near those they are joined to, and
 * apart. d3-force starts from fixed places and has its own seed, so the result is always the same.
 */
export function layOut(
  sizes: Pick<Box, "width" | "height">[],
  springs: Spring[],
  width: number,
  height: number,
): Box[] {
  const boxes = sizes.map((size) => ({ ...size, x: Number.NaN, y: Number.NaN }));
  const links = forceLink(springs.map((spring) => ({ ...spring })));
  forceSimulation(boxes)
    .stop()
    .force(
      "links",
      links.distance(45).strength((_, index) => springs[index].strength),
    )
    .force("charge", forceManyBody().strength(-220))
    .force("x", forceX().strength(0.04))
    .force("y", forceY().strength(0.11))
    .tick(TICKS);

  for (const [axis, side, room] of [
    ["x", "width", width],
    ["y", "height", height],
  ] as const) {
    const places = boxes.map((box) => box[axis]);
    const [low, high] = [Math.min(...places), Math.max(...places)];
    // A small network is not stretched over the whole frame.
    const scale = Math.min(2, room / Math.max(1, high - low));
    for (const box of boxes) {
      box[axis] = room / 2 + (box[axis] - (low + high) / 2) * scale * (1 - box[side] / room);
    }
  }
  for (let round = 0; round < TICKS && pushApart(boxes); round++) {
    for (const box of boxes) {
      box.x = Math.min(width - box.width / 2, Math.max(box.width / 2, box.x));
      box.y = Math.min(height - box.height / 2, Math.max(box.height / 2, box.y));
    }
  }
  return boxes;
}

/** Moves each two boxes that overlap apart by the shorter way, and says whether any did. */
function pushApart(boxes: Box[]): boolean {
  let moved = false;
  for (const [index, a] of boxes.entries()) {
    for (const b of boxes.slice(index + 1)) {
      const overlap = {
        x: (a.width + b.width) / 2 - Math.abs(a.x - b.x),
        y: (a.height + b.height) / 2 - Math.abs(a.y - b.y),
      };
      if (overlap.x <= 0 || overlap.y <= 0) continue;
      const axis = overlap.x < overlap.y ? "x" : "y";
      const shift = (a[axis] < b[axis] ? 1 : -1) * (overlap[axis] / 2 + 0.5);
      a[axis] -= shift;
      b[axis] += shift;
      moved = true;
    }
  }
  return moved;
}
