import { el } from "../dom.js";
import { state } from "../state.js";
import { drawScan, scanOf } from "./images.js";
import { frameBox } from "./pen.js";
import { clickAt } from "./picking.js";

/** A part of a page, as large as its canvas allows, that can be clicked like the scan itself. */
export class Crop {
  canvas = el("canvas", { className: "crop", ariaLabel: "This part of the scan" });
  /** @type {{page: number, box: Box, marks: Box[], colour: string, veiled?: boolean} | null} */
  #shown = null;
  #toCanvas = new DOMMatrix();

  constructor() {
    new ResizeObserver(() => this.#paint()).observe(this.canvas);
    this.canvas.onclick = ({ offsetX, offsetY }) => {
      const { x, y } = this.#toCanvas
        .inverse()
        .transformPoint({ x: offsetX * devicePixelRatio, y: offsetY * devicePixelRatio });
      if (this.#shown) clickAt({ page: this.#shown.page, x, y });
    };
  }

  /** @param {{page: number, box: Box, marks: Box[], colour: string, veiled?: boolean}} part `veiled` fades what lies beside it */
  show(part) {
    this.#shown = part;
    const { scan, loaded } = scanOf(part.page);
    this.#paint();
    if (!scan) loaded.then(() => this.#paint());
  }

  #paint() {
    const { canvas } = this;
    if (!this.#shown || canvas.clientWidth === 0) return;
    const { page, box, marks, colour, veiled } = this.#shown;
    const [left, top, right, bottom] = box;
    const width = (canvas.width = Math.round(canvas.clientWidth * devicePixelRatio));
    const height = (canvas.height = Math.round(canvas.clientHeight * devicePixelRatio));
    const scale = Math.min(width / (right - left) / 1.05, height / (bottom - top) / 1.35);
    const pen = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
    const [x, y] = [(width - scale * (left + right)) / 2, (height - scale * (top + bottom)) / 2];
    this.#toCanvas = new DOMMatrix([scale, 0, 0, scale, x, y]);
    pen.setTransform(this.#toCanvas);
    pen.imageSmoothingQuality = "high";
    const { scan } = scanOf(page);
    if (scan) drawScan(pen, scan, state.outline.pages[page - 1]);
    pen.fillStyle = "#ffffffb0";
    if (veiled)
      for (const start of [left - width / scale - 4, right + 4])
        pen.fillRect(start, -y / scale, width / scale, height / scale);
    for (const mark of marks) frameBox(pen, mark, colour, { width: 1.5, margin: 4 });
  }
}
