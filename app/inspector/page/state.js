// All that the parts of the page share. They change it through `update`, and never call each other to repaint.

/** @typedef {"bar" | "evidence" | "verdicts" | "sources"} Tab */
/** @typedef {"posted" | "accepted" | "refuted" | "goal"} Look */

export const state = {
  status: /** @type {Status | null} */ (null),
  offline: false,
  outline: /** @type {Outline} */ ({ pages: [], bars: [] }),
  /** Of the case that the page shows; negative until the server has loaded the whole argument. */
  revision: -1,
  verdicts: /** @type {Verdicts} */ ({ verdicts: [], undone: [] }),
  busy: false,
  /** The bars that the last verdict changed. */
  lit: /** @type {Set<number>} */ (new Set()),

  bar: 0,
  detail: /** @type {BarDetail | null} */ (null),
  /** The boxes that the alternative under the pointer disputes. */
  disputed: /** @type {Box[]} */ ([]),
  selected: /** @type {Explained | null} */ (null),
  page: 1,
  tab: /** @type {Tab} */ ("bar"),
  tray: /** @type {"overlays" | "palette" | null} */ (null),
  timeline: false,

  overlay: {
    tint: true,
    layers: /** @type {string[]} */ ([]),
    statuses: ["accepted"],
    author: "",
  },
  /** The assertion that the next click on the scan places. */
  armed: /** @type {{what: string, value: string} | null} */ (null),
  /** The board at one round of the timeline; `fresh` is what that round touched. */
  replay: /** @type {{page: number, looks: Map<number, Look>, fresh: Set<number>} | null} */ (null),
  playing: /** @type {"bar" | "on" | null} */ (null),
  cursor: /** @type {{bar: number, x: number} | null} */ (null),
};

/** @type {{keys: (keyof typeof state)[], listener: () => void}[]} */
const watchers = [];

/**
 * @param {(keyof typeof state)[]} keys
 * @param {() => void} listener
 */
export function watch(keys, listener) {
  watchers.push({ keys, listener });
}

/** @param {Partial<typeof state>} changes */
export function update(changes) {
  const before = { ...state };
  Object.assign(state, changes);
  const woken = watchers.filter(({ keys }) => keys.some((key) => key in changes && changes[key] !== before[key]));
  for (const { listener } of woken) listener();
}

/**
 * @param {number} number
 * @returns {BarEntry | undefined}
 */
export const barNumbered = (number) => state.outline.bars[number - 1];
