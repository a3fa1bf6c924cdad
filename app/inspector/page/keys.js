// The keyboard, and the sheet that lists it.

import { decide, goToBar } from "./case.js";
import { toggleTimeline, toggleTray } from "./chrome.js";
import { byId, el, fill } from "./dom.js";
import { copyLink } from "./links.js";
import { ruleOnSelected } from "./panels/evidence.js";
import { takeReading } from "./panels/readings.js";
import { play, stop } from "./playback/player.js";
import { stepQueue } from "./queue.js";
import { fitWidth, turnTo, zoom } from "./scan/view.js";
import { state, update } from "./state.js";
import { stepTimeline } from "./timeline.js";

const help = /** @type {HTMLDialogElement} */ (byId("help"));

function escape() {
  if (state.playing) stop();
  else if (state.armed) update({ armed: null });
  else if (state.selected) goToBar(state.bar);
  else update({ tray: null, timeline: false, lit: new Set() });
}

/**
 * `once` ignores a key that is held down.
 * @type {{keys: string[], shown: string[], does: string, once?: boolean, run: (key: string, shifted: boolean) => unknown}[]}
 */
const BINDINGS = [
  { keys: ["j", "arrowdown"], shown: ["↓", "J"], does: "Next bar in the queue", run: () => stepQueue(1) },
  { keys: ["k", "arrowup"], shown: ["↑", "K"], does: "Previous bar in the queue", run: () => stepQueue(-1) },
  {
    keys: ["arrowleft", "arrowright"],
    shown: ["←", "→"],
    does: "Neighbouring bar",
    run: (key) => goToBar(state.bar + (key === "arrowleft" ? -1 : 1)),
  },
  {
    keys: ["pageup", "pagedown"],
    shown: ["PgUp", "PgDn"],
    does: "Turn the page",
    run: (key) => turnTo(state.page + (key === "pageup" ? -1 : 1)),
  },
  {
    keys: [..."123456789"],
    shown: ["1–9"],
    does: "Take that reading",
    once: true,
    run: (key) => state.tab === "bar" && takeReading(Number(key)),
  },
  {
    keys: ["0"],
    shown: ["0"],
    does: "Confirm the rhythm as read",
    once: true,
    run: () => state.tab === "bar" && takeReading(0),
  },
  { keys: ["p"], shown: ["P"], does: "Pin the selected sign", once: true, run: () => ruleOnSelected("pin") },
  {
    keys: ["x", "delete"],
    shown: ["X"],
    does: "Refute the selected sign",
    once: true,
    run: () => ruleOnSelected("refute"),
  },
  { keys: ["a"], shown: ["A"], does: "Assert what is printed", run: () => toggleTray("palette") },
  {
    keys: ["z"],
    shown: ["Z"],
    does: "Undo; with Shift, redo",
    once: true,
    run: (_, shifted) => decide(shifted ? "redo" : "undo"),
  },
  {
    keys: [" "],
    shown: ["Space"],
    does: "Play the bar; with Shift, play on",
    once: true,
    run: (_, shifted) => play(shifted ? "on" : "bar"),
  },
  { keys: ["o"], shown: ["O"], does: "Overlays", run: () => toggleTray("overlays") },
  { keys: ["t"], shown: ["T"], does: "Timeline", run: toggleTimeline },
  {
    keys: [",", "."],
    shown: [",", "."],
    does: "Step through the timeline",
    run: (key) => stepTimeline(key === "," ? -1 : 1),
  },
  {
    keys: ["+", "=", "-"],
    shown: ["+", "−"],
    does: "Zoom; or Ctrl and the wheel",
    run: (key) => zoom(key === "-" ? -1 : 1),
  },
  { keys: ["f"], shown: ["F"], does: "Fit the page's width", run: fitWidth },
  { keys: ["l"], shown: ["L"], does: "Copy a link", run: copyLink },
  { keys: ["escape"], shown: ["Esc"], does: "Stop, cancel or close", run: escape },
  { keys: ["?"], shown: ["?"], does: "This list", run: () => help.showModal() },
];

/** @param {KeyboardEvent} event */
function isForOthers({ target, key, ctrlKey, metaKey, altKey }) {
  if (help.open || altKey || ((ctrlKey || metaKey) && key.toLowerCase() !== "z")) return true;
  if (!(target instanceof Element)) return false;
  if (target.matches("input[type=range]")) return key.startsWith("Arrow");
  return target.matches("input, select") ? key !== "Escape" : key === " " && target.matches("button, summary");
}

export function startKeys() {
  addEventListener("keydown", (event) => {
    const key = event.key.toLowerCase();
    const binding = BINDINGS.find(({ keys }) => keys.includes(key));
    if (!binding || isForOthers(event)) return;
    event.preventDefault();
    if (key === "escape" && event.target instanceof HTMLElement) event.target.blur();
    if (!(binding.once && event.repeat)) binding.run(key, event.shiftKey);
  });
  const rows = BINDINGS.map(({ shown, does }) =>
    el("div", "", el("dt", "", ...shown.map((key) => el("kbd", "", key))), el("dd", "", does)),
  );
  fill(help, el("h2", "", "Keys"), el("dl", "", ...rows));
  help.onclick = () => help.close();
  byId("help-button").onclick = () => help.showModal();
}
