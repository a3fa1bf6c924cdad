// Keeps the state in step with the case on the server, and gives verdicts.

import { get, post } from "./api.js";
import { barNumbered, state, update, watch } from "./state.js";
import { complain, tell } from "./toast.js";
import { counted } from "./words.js";

const POLL_WHILE_WORKING = 100;
const POLL_AT_REST = 2000;
const MOST_CHANGES_TOLD = 4;
const MOST_PAGES_KEPT = 8;

/** @type {Map<number, Promise<Map<number, Brief>>>} */
const briefs = new Map();
let lastSelection = 0;
let lastSync = Promise.resolve();

/**
 * The hypotheses of a page, by id.
 * @param {number} page
 */
export function briefsOf(page) {
  const found =
    briefs.get(page) ??
    get(`pages/${page}/hypotheses`).then(
      (/** @type {Brief[]} */ all) => new Map(all.map((brief) => [brief.id, brief])),
      (error) => {
        briefs.delete(page);
        throw error;
      },
    );
  briefs.delete(page);
  briefs.set(page, found);
  if (briefs.size > MOST_PAGES_KEPT) briefs.delete([...briefs.keys()][0]);
  return found;
}

/**
 * @param {number} bar
 * @param {Partial<typeof state>} also
 */
export function goToBar(bar, also = {}) {
  if (!barNumbered(bar)) return;
  ++lastSelection;
  update({ bar, selected: null, tab: state.tab === "evidence" ? "bar" : state.tab, ...also });
}

/**
 * @param {number} id
 * @param {Partial<typeof state>} also
 */
export async function select(id, also = { tab: "evidence" }) {
  const ticket = ++lastSelection;
  /** @type {Explained} */
  const selected = await get(`hypotheses/${id}`);
  if (ticket === lastSelection) update({ selected, bar: selected.bar ?? state.bar, ...also });
}

async function loadBar() {
  const { bar, revision } = state;
  if (state.detail?.bar !== bar) update({ detail: null, disputed: [] });
  if (revision < 0 || !barNumbered(bar)) return;
  const detail = await get(`bars/${bar}`);
  if (bar === state.bar && revision === state.revision) update({ detail });
}

/** @param {number} revision */
async function loadRevision(revision) {
  const [outline, verdicts] = await Promise.all([get("outline"), get("verdicts")]);
  briefs.clear();
  update({ outline, verdicts, revision, bar: Math.min(state.bar, outline.bars.length) });
  // An undo may have taken the selected hypothesis away.
  if (state.selected) await select(state.selected.id, {}).catch(() => update({ selected: null }));
}

/** A long case shows its scans and its queue before the server has the whole argument. */
async function loadSketch() {
  if (state.outline.pages.length > 0) return;
  const outline = await get("outline").catch(() => null);
  if (outline) update({ outline });
}

/** One at a time, so that an old answer never replaces a newer one. */
function sync() {
  const next = async () => {
    /** @type {Status} */
    const status = await get("status");
    if (JSON.stringify(status) !== JSON.stringify(state.status)) update({ status });
    if (status.phase === "loading") await loadSketch();
    if (status.phase === "ready" && (status.revision !== state.revision || state.offline))
      await loadRevision(status.revision);
    update({ offline: false });
  };
  lastSync = lastSync.then(next).catch(() => update({ offline: true }));
  return lastSync;
}

/**
 * @param {Act} act
 * @param {Consequences} consequences
 */
function announce(act, { verdict, bars }) {
  const changes = bars.flatMap((each) => each.changes.map((text) => `Bar ${each.bar ?? each.bar_before}, ${text}`));
  const lines = changes.slice(0, MOST_CHANGES_TOLD);
  if (changes.length > lines.length) lines.push(`and ${counted(changes.length - lines.length, "more change")}`);
  tell(act === "undo" ? `Undone: ${verdict.text}` : verdict.text, bars.length > 0 ? lines : ["No note changed."]);
}

/**
 * @param {Act} act
 * @param {object} body
 */
export async function decide(act, body = {}) {
  if (state.busy) return;
  update({ busy: true });
  try {
    /** @type {Consequences} */
    const consequences = await post(act, body);
    await sync();
    update({ lit: new Set(consequences.bars.flatMap(({ bar }) => bar ?? [])) });
    announce(act, consequences);
  } catch (error) {
    complain(error);
  } finally {
    update({ busy: false });
  }
}

export async function timeSources() {
  await post("time-sources");
  await sync();
}

export async function followCase() {
  watch(["bar", "revision"], loadBar);
  while (state.status?.phase !== "failed") {
    await sync();
    const working = !state.offline && (state.status?.phase !== "ready" || state.status.timing);
    await new Promise((resume) => setTimeout(resume, working ? POLL_WHILE_WORKING : POLL_AT_REST));
  }
}
