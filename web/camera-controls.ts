import type { Camera } from "sigma";
import { button, h } from "./dom.ts";

const STEPS: Record<string, [number, number]> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, 1],
  ArrowDown: [0, -1],
};

/** Lets the keyboard move the camera while the stage has the focus, and gives buttons that zoom. */
export function cameraControls(camera: Camera, stage: HTMLElement): HTMLElement {
  const zooms: Record<string, () => void> = {
    "+": () => camera.zoomIn(),
    "=": () => camera.zoomIn(),
    "-": () => camera.zoomOut(),
    0: () => camera.reset(),
  };
  stage.addEventListener("keydown", (event) => {
    const [zoom, step] = [zooms[event.key], STEPS[event.key]];
    if ((!zoom && !step) || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    if (zoom) zoom();
    else
      camera.updateState(({ x, y, ratio }) => ({
        x: x + 0.08 * ratio * step[0],
        y: y + 0.08 * ratio * step[1],
      }));
  });
  return h(
    "div",
    { class: "zoom" },
    button("+", zooms["+"], { "aria-label": "Zoom in" }),
    button("−", zooms["-"], { "aria-label": "Zoom out" }),
    button("Fit", zooms[0]),
  );
}
