// Drawing on a canvas that is set to a page's pixels. Widths and margins are in the screen's.

/** @param {CanvasRenderingContext2D} pen */
export const screenPixel = (pen) => devicePixelRatio / pen.getTransform().a;

/**
 * @param {CanvasRenderingContext2D} pen
 * @param {Box} box
 * @param {string} colour as #rrggbb
 * @param {{width?: number, margin?: number, filled?: boolean}} style
 */
export function frameBox(pen, [left, top, right, bottom], colour, { width = 2, margin = 3, filled = true } = {}) {
  const pixel = screenPixel(pen);
  const room = margin * pixel;
  pen.beginPath();
  pen.roundRect(left - room, top - room, right - left + 2 * room, bottom - top + 2 * room, 3 * pixel);
  pen.fillStyle = `${colour}22`;
  if (filled) pen.fill();
  pen.strokeStyle = colour;
  pen.lineWidth = width * pixel;
  pen.stroke();
}

/** @param {BarEntry} bar */
export function pathOf({ corners }) {
  const path = new Path2D();
  for (const [x, y] of corners) path.lineTo(x, y);
  path.closePath();
  return path;
}

/**
 * @param {BarEntry} bar
 * @returns {Box}
 */
export function boxOf({ corners }) {
  const [xs, ys] = [corners.map(([x]) => x), corners.map(([, y]) => y)];
  return [Math.min(...xs), Math.min(...ys), Math.max(...xs), Math.max(...ys)];
}

/**
 * @param {Box} box
 * @param {number} x
 * @param {number} y
 * @param {number} margin
 */
export const holds = ([left, top, right, bottom], x, y, margin = 0) =>
  left - margin <= x && x <= right + margin && top - margin <= y && y <= bottom + margin;

/** @param {Box} box */
export const areaOf = ([left, top, right, bottom]) => (right - left) * (bottom - top);
