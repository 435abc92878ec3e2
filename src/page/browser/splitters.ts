import { byId, clamp, onKeys } from "./dom.js";

/** In pixels. */
const STEP = 24;
const LEAST = 60;

/** Lets the bar `id` be dragged or moved by the arrow keys. It sets the size of the pane before it, as `--ID`. */
export function makeSplitter(id: string, size: "width" | "height"): void {
  const bar = byId(id);
  const container = bar.parentElement as HTMLElement;
  const pane = (): DOMRect => (bar.previousElementSibling as Element).getBoundingClientRect();
  const resize = (pixels: number): void => {
    const whole = container.getBoundingClientRect()[size];
    container.style.setProperty(`--${id}`, `${(100 * clamp(pixels, LEAST, whole - LEAST)) / whole}%`);
  };
  bar.addEventListener("pointerdown", (event) => bar.setPointerCapture(event.pointerId));
  bar.addEventListener("pointermove", ({ pointerId, clientX, clientY }) => {
    if (bar.hasPointerCapture(pointerId)) resize(size === "width" ? clientX - pane().left : clientY - pane().top);
  });
  const shrink = (): void => resize(pane()[size] - STEP);
  const grow = (): void => resize(pane()[size] + STEP);
  onKeys(bar, { ArrowUp: shrink, ArrowLeft: shrink, ArrowDown: grow, ArrowRight: grow });
}
