// What is drawn over a page's scan.

import { barNumbered, state } from "../state.js";
import { doubtColour, INK, LOOKS } from "./colours.js";
import { boxOf, frameBox, pathOf, screenPixel } from "./pen.js";

/** @param {Brief} brief */
export function isOverlaid({ layer, author, status, live }) {
  const { overlay } = state;
  const standing = status === "accepted" || status === "unmet" ? "accepted" : live ? "refuted" : "withdrawn";
  return overlay.layers.includes(layer) && overlay.statuses.includes(standing) && [author, ""].includes(overlay.author);
}

/**
 * @param {CanvasRenderingContext2D} pen
 * @param {number} page
 */
function drawBars(pen, page) {
  for (const bar of state.outline.bars) {
    if (bar.page !== page) continue;
    const lit = state.lit.has(bar.bar);
    pen.fillStyle = lit ? `${INK.changed}2a` : doubtColour(bar.confidence);
    if (lit || (state.overlay.tint && !state.replay)) pen.fill(pathOf(bar));
  }
  const current = barNumbered(state.bar);
  if (current?.page !== page) return;
  const pixel = screenPixel(pen);
  pen.strokeStyle = pen.fillStyle = INK.current;
  pen.lineWidth = 2 * pixel;
  pen.stroke(pathOf(current));
  const [x, y] = current.corners[0];
  const label = String(current.bar);
  pen.font = `600 ${11 * pixel}px system-ui, sans-serif`;
  pen.fillRect(x - pixel, y - 15 * pixel, pen.measureText(label).width + 10 * pixel, 15 * pixel);
  pen.fillStyle = "#fff";
  pen.fillText(label, x + 4 * pixel, y - 3.5 * pixel);
}

/**
 * @param {CanvasRenderingContext2D} pen
 * @param {number} page
 * @param {Iterable<Brief>} briefs
 */
function drawHypotheses(pen, page, briefs) {
  const { replay } = state;
  for (const brief of briefs) {
    if (!brief.box) continue;
    if (replay?.page === page) {
      const look = replay.looks.get(brief.id);
      const fresh = replay.fresh.has(brief.id);
      // All that has stood so far would hide the ink, so earlier rounds leave only their signs and open goals.
      if (!look || !(fresh || look === "goal" || (brief.layer === "primitive" && look === "accepted"))) continue;
      pen.globalAlpha = fresh ? 1 : 0.4;
      frameBox(pen, brief.box, LOOKS[look], { width: fresh ? 1.5 : 1, margin: 1, filled: false });
    } else if (isOverlaid(brief)) {
      const look =
        brief.layer === "goal" ? "goal" : !brief.live ? "posted" : brief.status === "accepted" ? "accepted" : "refuted";
      frameBox(pen, brief.box, LOOKS[look], { width: 1.2, margin: look === "accepted" ? 1 : 2.5, filled: false });
    }
  }
  pen.globalAlpha = 1;
}

/**
 * @param {CanvasRenderingContext2D} pen
 * @param {number} page
 */
function drawAttention(pen, page) {
  const { selected, cursor } = state;
  if (state.tab === "bar" && !state.replay && barNumbered(state.bar)?.page === page)
    for (const box of state.disputed) frameBox(pen, box, INK.disputed, { width: 1.5, margin: 2 });
  const inQuestion = state.tab === "evidence" || state.tray === "palette";
  if (inQuestion && selected?.page === page && selected.box) frameBox(pen, selected.box, INK.selected);
  const sounding = cursor && barNumbered(cursor.bar);
  if (cursor && sounding?.page === page) {
    const [, top, , bottom] = boxOf(sounding);
    pen.fillStyle = `${INK.cursor}bb`;
    pen.fillRect(cursor.x - 1.5 * screenPixel(pen), top, 3 * screenPixel(pen), bottom - top);
  }
}

/**
 * @param {CanvasRenderingContext2D} pen
 * @param {PageEntry} page
 * @param {Iterable<Brief>} briefs
 */
export function drawMarks(pen, { page, warnings }, briefs) {
  drawBars(pen, page);
  drawHypotheses(pen, page, briefs);
  drawAttention(pen, page);
  const pixel = screenPixel(pen);
  pen.font = `${13 * pixel}px system-ui, sans-serif`;
  pen.fillStyle = LOOKS.refuted;
  warnings.forEach((text, line) => pen.fillText(`Page ${page}: ${text}`, 12 * pixel, (22 + 18 * line) * pixel));
}
