// Which part of the stacked pages is in view. Every page is PAGE_WIDTH units wide, whatever its pixels.

export const PAGE_WIDTH = 1000;
const GAP = 24;
const MARGIN = 14;
const CLOSEST = 12;
const EASING = 55; // milliseconds

/** @typedef {{entry: PageEntry, top: number, height: number, unit: number}} Sheet */

export class Viewport {
  /** @type {Sheet[]} */
  sheets = [];
  /** The point at the view's top left corner, and the screen's pixels for each unit. */
  now = { x: 0, y: 0, zoom: 1 };
  goal = { ...this.now };
  width = 0;
  height = 0;

  /** @param {PageEntry[]} pages */
  setPages(pages) {
    let top = 0;
    this.sheets = pages.map((entry) => {
      const unit = PAGE_WIDTH / (entry.width ?? PAGE_WIDTH);
      const sheet = { entry, top, unit, height: (entry.height ?? PAGE_WIDTH / 3) * unit };
      top += sheet.height + GAP;
      return sheet;
    });
  }

  /**
   * @param {number} width
   * @param {number} height
   */
  resize(width, height) {
    const growth = this.width > 0 ? width / this.width : (width - 2 * MARGIN) / PAGE_WIDTH;
    Object.assign(this, { width, height });
    this.moveTo({ ...this.goal, zoom: this.goal.zoom * growth }, true);
  }

  get fittingZoom() {
    return (this.width - 2 * MARGIN) / PAGE_WIDTH;
  }

  /**
   * @param {{x: number, y: number, zoom: number}} view
   * @param {boolean} atOnce
   */
  moveTo({ x, y, zoom }, atOnce = false) {
    const last = this.sheets.at(-1);
    /** @type {(start: number, extent: number, room: number) => number} */
    const within = (start, extent, room) => {
      const slack = extent + (MARGIN - room) / zoom;
      return slack < -MARGIN / zoom ? (extent - room / zoom) / 2 : Math.min(Math.max(start, -MARGIN / zoom), slack);
    };
    this.goal = {
      x: within(x, PAGE_WIDTH, this.width),
      y: last ? within(y, last.top + last.height, this.height) : y,
      zoom,
    };
    // Gliding past many pages would load them all.
    if (atOnce || Math.abs(this.goal.y - this.now.y) * zoom > 3 * this.height) this.now = { ...this.goal };
  }

  /**
   * @param {number} dx in the screen's pixels
   * @param {number} dy
   * @param {boolean} atOnce
   */
  panBy(dx, dy, atOnce) {
    const { x, y, zoom } = this.goal;
    this.moveTo({ x: x + dx / zoom, y: y + dy / zoom, zoom }, atOnce);
  }

  /**
   * Keeps the spot at this point of the view where it is.
   * @param {number} factor
   */
  zoomBy(factor, atX = this.width / 2, atY = this.height / 2) {
    const { x, y, zoom } = this.goal;
    const next = Math.min(Math.max(zoom * factor, this.fittingZoom / 3), CLOSEST);
    this.moveTo({ x: x + atX / zoom - atX / next, y: y + atY / zoom - atY / next, zoom: next });
  }

  /**
   * @param {number} page
   * @param {Box} box
   */
  #inUnits(page, box) {
    const sheet = this.sheets[page - 1];
    return box.map((edge, index) => edge * sheet.unit + (index % 2) * sheet.top);
  }

  /**
   * Whether all of a box will be in view when the gliding has ended.
   * @param {number} page
   * @param {Box} box
   */
  shows(page, box) {
    const [left, top, right, bottom] = this.#inUnits(page, box);
    const { x, y, zoom } = this.goal;
    return x <= left && right <= x + this.width / zoom && y <= top && bottom <= y + this.height / zoom;
  }

  /**
   * Centres a box, unless it is in view already.
   * @param {number} page
   * @param {Box} box
   */
  reveal(page, box) {
    if (this.shows(page, box)) return;
    const [left, top, right, bottom] = this.#inUnits(page, box);
    const { zoom } = this.goal;
    this.moveTo({ x: (left + right - this.width / zoom) / 2, y: (top + bottom - this.height / zoom) / 2, zoom });
  }

  /**
   * Glides on, and says whether there is further to go.
   * @param {number} milliseconds
   */
  advance(milliseconds) {
    const { now, goal } = this;
    const share = 1 - Math.exp(-milliseconds / EASING);
    // It is the view's span that is blended, not its zoom, so that the spot under the pointer stays put.
    const span = 1 / now.zoom + (1 / goal.zoom - 1 / now.zoom) * share;
    this.now = { x: now.x + (goal.x - now.x) * share, y: now.y + (goal.y - now.y) * share, zoom: 1 / span };
    const left = Math.hypot(goal.x - this.now.x, goal.y - this.now.y, this.width * (1 / goal.zoom - span)) * goal.zoom;
    if (left < 0.5) this.now = { ...goal };
    return left >= 0.5;
  }

  visibleSheets() {
    const { y, zoom } = this.now;
    return this.sheets.filter(({ top, height }) => top + height > y && top < y + this.height / zoom);
  }

  /**
   * The page at a point of the view, or else the next, and the point in that page's pixels.
   * @param {number} atX
   * @param {number} atY
   */
  spotAt(atX, atY) {
    const [x, y] = [this.now.x + atX / this.now.zoom, this.now.y + atY / this.now.zoom];
    const sheet = this.sheets.find(({ top, height }) => y < top + height) ?? this.sheets[this.sheets.length - 1];
    return { page: sheet.entry.page, x: x / sheet.unit, y: (y - sheet.top) / sheet.unit };
  }
}
