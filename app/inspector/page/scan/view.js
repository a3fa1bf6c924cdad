// The scan in the middle of the page: painting it, and moving about in it.

import { briefsOf } from "../case.js";
import { byId } from "../dom.js";
import { barNumbered, state, update, watch } from "../state.js";
import { signed } from "../words.js";
import { drawScan, scanOf } from "./images.js";
import { drawMarks } from "./marks.js";
import { boxOf } from "./pen.js";
import { clickAt, hypothesesAt } from "./picking.js";
import { PAGE_WIDTH, Viewport } from "./viewport.js";

const DRAG = 4; // pixels that a click may slip
const ZOOM_STEP = 1.5;

const canvas = /** @type {HTMLCanvasElement} */ (byId("scan"));
const pen = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
const pageNumber = /** @type {HTMLInputElement} */ (byId("page-number"));
const viewport = new Viewport();
/** @type {WeakMap<Promise<unknown>, Map<number, Brief> | null>} */
const arrived = new WeakMap();
let askedAt = 0;

function repaint() {
  if (askedAt > 0) return;
  askedAt = performance.now();
  canvas.ariaBusy = "true";
  requestAnimationFrame(() => {
    const gliding = viewport.advance(Math.max(performance.now() - askedAt, 16));
    askedAt = 0;
    canvas.ariaBusy = "false";
    paint();
    if (gliding) repaint();
  });
}

/**
 * None until they have come, and then the view is painted again.
 * @param {number} page
 * @returns {Iterable<Brief>}
 */
function briefsAtHand(page) {
  if (state.revision < 0 || state.offline) return [];
  const coming = briefsOf(page);
  if (!arrived.has(coming)) {
    arrived.set(coming, null);
    coming.then((briefs) => arrived.set(coming, briefs)).then(repaint);
  }
  return arrived.get(coming)?.values() ?? [];
}

/** @param {import("./viewport.js").Sheet} sheet */
function paintSheet({ entry, top, height, unit }) {
  const { x, y } = viewport.now;
  const scale = viewport.now.zoom * devicePixelRatio;
  pen.setTransform(scale * unit, 0, 0, scale * unit, -x * scale, (top - y) * scale);
  pen.fillStyle = "#fff";
  pen.fillRect(0, 0, PAGE_WIDTH / unit, height / unit);
  const { scan, loaded } = scanOf(entry.page);
  if (scan) {
    drawScan(pen, scan, entry);
    canvas.dataset.painted = String(entry.page);
  } else if (!arrived.has(loaded)) {
    arrived.set(loaded, null);
    loaded.then(repaint);
  }
  drawMarks(pen, entry, state.overlay.layers.length > 0 || state.replay ? briefsAtHand(entry.page) : []);
}

function paint() {
  pen.resetTransform();
  pen.clearRect(0, 0, canvas.width, canvas.height);
  if (viewport.sheets.length === 0) return;
  viewport.visibleSheets().forEach(paintSheet);
  update({ page: viewport.spotAt(0, viewport.height / 2).page });
}

/** @param {PointerEvent} event */
function describe({ offsetX, offsetY }) {
  const spot = viewport.spotAt(offsetX, offsetY);
  const [found] = state.armed ? [] : hypothesesAt(briefsAtHand(spot.page), spot);
  const tip = byId("tip");
  canvas.classList.toggle("pointing", found !== undefined);
  tip.hidden = found === undefined;
  if (!found) return;
  tip.textContent = `${found.name} · ${found.status}${found.layer === "goal" ? "" : ` at ${signed(found.standing)}`}`;
  tip.style.left = `${Math.min(offsetX + 12, viewport.width - tip.offsetWidth - 4)}px`;
  tip.style.top = `${offsetY + 18}px`;
}

function listenToPointer() {
  /** @type {{x: number, y: number, dragging: boolean} | null} */
  let press = null;
  canvas.onpointerdown = (event) => {
    if (event.button !== 0) return;
    press = { x: event.clientX, y: event.clientY, dragging: false };
    canvas.setPointerCapture(event.pointerId);
  };
  canvas.onpointermove = (event) => {
    if (!press) return describe(event);
    const [dx, dy] = [press.x - event.clientX, press.y - event.clientY];
    if (!press.dragging && Math.hypot(dx, dy) < DRAG) return;
    press = { x: event.clientX, y: event.clientY, dragging: true };
    byId("tip").hidden = true;
    viewport.panBy(dx, dy, true);
    repaint();
  };
  canvas.onpointerup = (event) => {
    if (press && !press.dragging) clickAt(viewport.spotAt(event.offsetX, event.offsetY));
    press = null;
  };
  canvas.onpointercancel = () => (press = null);
  canvas.onpointerleave = () => (byId("tip").hidden = true);
  canvas.onwheel = (event) => {
    event.preventDefault();
    const step = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 30;
    // A touchpad's pinch comes as small steps with Ctrl, a wheel's notch as a large one.
    const notch = Math.min(Math.max(event.deltaY * step, -30), 30);
    if (event.ctrlKey || event.metaKey) viewport.zoomBy(Math.exp(-notch / 100), event.offsetX, event.offsetY);
    else viewport.panBy(event.deltaX * step, event.deltaY * step, false);
    byId("tip").hidden = true;
    repaint();
  };
}

/** @param {number} steps the current bar stays in view, if it is */
export function zoom(steps) {
  const bar = barNumbered(state.bar);
  const following = bar && viewport.shows(bar.page, boxOf(bar));
  viewport.zoomBy(ZOOM_STEP ** steps);
  if (following) viewport.reveal(bar.page, boxOf(bar));
  repaint();
}

export function fitWidth() {
  viewport.zoomBy(viewport.fittingZoom / viewport.goal.zoom);
  repaint();
}

/** @param {number} page */
export function turnTo(page) {
  const sheet = viewport.sheets[page - 1];
  if (sheet) viewport.moveTo({ ...viewport.goal, y: sheet.top - 10 });
  repaint();
}

/** @param {number} number */
function revealBar(number) {
  const bar = barNumbered(number);
  if (bar) viewport.reveal(bar.page, boxOf(bar));
  repaint();
}

export function startView() {
  listenToPointer();
  new ResizeObserver(() => {
    const { clientWidth, clientHeight } = canvas;
    if (clientWidth === 0) return;
    canvas.width = Math.round(clientWidth * devicePixelRatio);
    canvas.height = Math.round(clientHeight * devicePixelRatio);
    viewport.resize(clientWidth, clientHeight);
    revealBar(state.bar);
    paint();
  }).observe(canvas);
  byId("zoom-in").onclick = () => zoom(1);
  byId("zoom-out").onclick = () => zoom(-1);
  byId("zoom-fit").onclick = fitWidth;
  pageNumber.onchange = () => turnTo(pageNumber.valueAsNumber);

  watch(["outline"], () => {
    viewport.setPages(state.outline.pages);
    viewport.moveTo(viewport.goal);
    pageNumber.max = String(state.outline.pages.length);
    byId("page-count").textContent = `of ${pageNumber.max}`;
  });
  watch(["page"], () => (pageNumber.valueAsNumber = state.page));
  watch(["bar"], () => revealBar(state.bar));
  watch(
    ["selected"],
    () => state.selected?.page && state.selected.box && viewport.reveal(state.selected.page, state.selected.box),
  );
  watch(["cursor"], () => revealBar(state.cursor?.bar ?? 0));
  watch(["armed"], () => canvas.classList.toggle("armed", state.armed !== null));
  watch(["outline", "revision", "overlay", "lit", "disputed", "selected", "replay", "tab", "tray"], repaint);
}
