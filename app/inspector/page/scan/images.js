// The scans of the pages that were last looked at.

import { request } from "../api.js";

const MOST_KEPT = 10;
const SMALL_WIDTH = 1200;

/** @typedef {{full: ImageBitmap, small: ImageBitmap}} Scan */
/** @type {Map<number, {loaded: Promise<Scan | null>, scan: Scan | null}>} */
const kept = new Map();

/** @param {number} page */
async function load(page) {
  const full = await createImageBitmap(await (await request(`pages/${page}/image`)).blob());
  // Shrinking a scan well takes too long for every frame.
  const small = await createImageBitmap(full, {
    resizeWidth: Math.min(full.width, SMALL_WIDTH),
    resizeQuality: "high",
  });
  return { full, small };
}

/**
 * Starts to load the page if need be. A page that fails has no scan.
 * @param {number} page
 */
export function scanOf(page) {
  const entry = kept.get(page) ?? { loaded: Promise.resolve(null), scan: null };
  if (!kept.delete(page))
    entry.loaded = load(page).then(
      (scan) => (entry.scan = scan),
      () => null,
    );
  kept.set(page, entry);
  if (kept.size > MOST_KEPT) kept.delete([...kept.keys()][0]);
  return entry;
}

/**
 * Draws in the page's pixels, which the case's copy of the scan may have fewer of.
 * @param {CanvasRenderingContext2D} pen
 * @param {Scan} scan
 * @param {PageEntry} page
 */
export function drawScan(pen, scan, { width, height }) {
  if (width === null || height === null) return;
  pen.drawImage(pen.getTransform().a * width > scan.small.width ? scan.full : scan.small, 0, 0, width, height);
}
