// Plays bars as they are printed, without repeats, and moves the cursor on the scan.

import { get } from "../api.js";
import { byId } from "../dom.js";
import { boxOf } from "../scan/pen.js";
import { barNumbered, state, update, watch } from "../state.js";
import { Piano } from "./piano.js";

const LEAD = 0.15; // seconds before the first note
const AHEAD = 1.5; // seconds of music that are scheduled in advance
const GRACE = 0.07;

/** @typedef {{time: number, bar: number, x: number}} Waypoint */
/** @type {Piano | null} */
let sounding = null;

function secondsPerQuarter() {
  const tempo = /** @type {HTMLInputElement} */ (byId("tempo"));
  return (
    60 /
    Number(
      tempo.validity.rangeUnderflow || tempo.validity.rangeOverflow
        ? tempo.defaultValue
        : tempo.value || tempo.defaultValue,
    )
  );
}

/**
 * Returns where the cursor must be when; the last waypoint is the bar's end.
 * @param {Piano} piano
 * @param {BarNotes} notes
 * @param {number} start
 * @returns {Waypoint[]}
 */
function schedule(piano, { bar, length, events }, start) {
  const quarter = secondsPerQuarter();
  const [left, , right] = boxOf(state.outline.bars[bar - 1]);
  const places = new Map([[0, left]]);
  for (const { onset, duration, box, notes } of events) {
    const time = start + onset * quarter;
    for (const note of notes) piano.play(note, duration > 0 ? time : time - GRACE, time + duration * quarter);
    if (box && duration > 0) places.set(onset, (box[0] + box[2]) / 2);
  }
  places.set(length, right);
  return [...places].sort(([a], [b]) => a - b).map(([onset, x]) => ({ time: start + onset * quarter, bar, x }));
}

/**
 * @param {Piano} piano
 * @param {Waypoint[]} way grows while the music plays
 */
function moveCursor(piano, way) {
  if (piano !== sounding) return;
  const now = piano.audio.currentTime;
  while (way.length > 2 && way[1].time <= now) way.shift();
  const [from, to] = way;
  if (to && to.time > from.time) {
    const share = Math.min(Math.max((now - from.time) / (to.time - from.time), 0), 1);
    update({ cursor: { bar: from.bar, x: from.x + (to.x - from.x) * share } });
  }
  requestAnimationFrame(() => moveCursor(piano, way));
}

export function stop() {
  sounding?.audio.close();
  sounding = null;
  update({ playing: null, cursor: null });
}

/** @param {"bar" | "on"} extent stops if anything plays already */
export async function play(extent) {
  if (sounding) return stop();
  const piano = (sounding = new Piano());
  /** @param {number} time */
  const until = async (time) => {
    while (piano === sounding && piano.audio.currentTime < time) await new Promise((resume) => setTimeout(resume, 50));
  };
  /** @type {Waypoint[]} */
  const way = [];
  update({ playing: extent });
  moveCursor(piano, way);
  try {
    let end = 0;
    const last = extent === "bar" ? state.bar : Infinity;
    for (let bar = state.bar; bar <= last && barNumbered(bar) && piano === sounding; ++bar) {
      const notes = await get(`bars/${bar}/notes`);
      if (piano !== sounding) return;
      way.push(...schedule(piano, notes, Math.max(end, piano.audio.currentTime + LEAD)));
      end = way[way.length - 1].time;
      await until(end - AHEAD);
    }
    await until(end + LEAD);
  } finally {
    if (piano === sounding) stop();
  }
}

export function startPlayer() {
  for (const extent of /** @type {const} */ (["bar", "on"])) {
    const button = byId(`play-${extent}`);
    button.onclick = () => play(extent);
    watch(["playing"], () => {
      button.ariaPressed = String(state.playing === extent);
      button.querySelector("use")?.setAttribute("href", state.playing === extent ? "#stop" : "#play");
    });
  }
  watch(["revision"], stop);
}
