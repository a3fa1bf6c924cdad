// What a click on the scan, or on a crop of it, means.

import { briefsOf, decide, goToBar, select } from "../case.js";
import { state, update } from "../state.js";
import { isOverlaid } from "./marks.js";
import { areaOf, boxOf, holds } from "./pen.js";

/** @typedef {{page: number, x: number, y: number}} Spot */

/**
 * The best first: what the overlays show, or without them the signs on the page.
 * @param {Iterable<Brief>} briefs
 * @param {Spot} spot
 */
export function hypothesesAt(briefs, { x, y }) {
  /** @type {(brief: Brief) => boolean} */
  const shown = state.overlay.layers.length > 0 ? isOverlaid : ({ layer, live }) => layer === "primitive" && live;
  const found = [...briefs].filter((brief) => brief.box && holds(brief.box, x, y, 2) && shown(brief));
  /** @param {Brief} brief */
  const area = ({ box }) => (box ? areaOf(box) : 0);
  return found.sort((a, b) => Number(b.status === "accepted") - Number(a.status === "accepted") || area(a) - area(b));
}

/**
 * Places the armed assertion, or selects what lies there; a second click takes what lies beneath.
 * @param {Spot} spot
 */
export async function clickAt(spot) {
  const { armed } = state;
  if (armed) {
    update({ armed: null });
    return decide("assert", { ...armed, ...spot });
  }
  const found = state.revision < 0 ? [] : hypothesesAt((await briefsOf(spot.page)).values(), spot);
  if (found.length > 0)
    return select(found[(found.findIndex(({ id }) => id === state.selected?.id) + 1) % found.length].id);
  const bar = state.outline.bars.find((each) => each.page === spot.page && holds(boxOf(each), spot.x, spot.y));
  if (bar) goToBar(bar.bar);
}
