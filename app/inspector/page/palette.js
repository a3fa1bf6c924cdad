// States what is printed, where Tafel has not even considered it.

import { decide } from "./case.js";
import { byId, chip, el, fill } from "./dom.js";
import { state, update, watch } from "./state.js";

const VALUES = ["whole", "half", "quarter", "eighth", "16th", "32nd", "64th"];
const KEYS = ["7b", "6b", "5b", "4b", "3b", "2b", "1b", "0", "1#", "2#", "3#", "4#", "5#", "6#", "7#"];
const ON_NOTES = ["head", "chord", "value", "pitch", "head-position", "rest", "rest-sign"];

/**
 * `target` is where an assertion applies: at a spot, to a note, or from the current bar on.
 * @type {Record<string, {label: string, target: "spot" | "note" | "bar", values: string[], dots?: boolean, typed?: string}>}
 */
const TOOLS = {
  note: { label: "Add note", target: "spot", values: VALUES, dots: true },
  rest: { label: "Add rest", target: "spot", values: VALUES, dots: true },
  "bar-line": {
    label: "Bar line",
    target: "spot",
    values: ["single", "double", "final", "repeat-start", "repeat-end"],
  },
  value: { label: "Value", target: "note", values: VALUES, dots: true },
  accidental: {
    label: "Accidental",
    target: "note",
    values: ["sharp", "flat", "natural", "double-sharp", "double-flat"],
  },
  pitch: { label: "Pitch", target: "note", values: [], typed: "F#4" },
  meter: {
    label: "Meter",
    target: "bar",
    values: ["2/4", "3/4", "4/4", "C", "cut", "3/8", "6/8", "9/8"],
    typed: "5/4",
  },
  key: { label: "Key", target: "bar", values: KEYS },
  clef: { label: "Clef", target: "bar", values: ["treble", "bass", "alto", "tenor"] },
};

let what = "note";
let dotted = false;
let staff = 1;

const selectedNote = () => (state.selected && ON_NOTES.includes(state.selected.kind) ? state.selected : null);

/** @param {string} value */
function choose(value) {
  const { target } = TOOLS[what];
  const note = selectedNote();
  if (target === "bar") decide("assert", { what, value, bar: state.bar, staff: what === "clef" ? staff : null });
  else if (target === "note" && note) decide("assert", { what, value, id: note.id });
  else update({ armed: { what, value } });
}

function hint() {
  const { target } = TOOLS[what];
  if (state.armed) return `Now click ${target === "note" ? "the note" : "its place"} on the scan. Esc cancels.`;
  if (target === "bar") return `Holds from bar ${state.bar} on.`;
  if (target === "note" && selectedNote()) return `Applies to the selected ${selectedNote()?.name}.`;
  return `Choose one, then click ${target === "note" ? "the note" : "its place"} on the scan.`;
}

/** @param {string} example */
function typedValue(example) {
  const input = el("input", { placeholder: example, ariaLabel: what, size: 5, required: true });
  /** @param {Event} event */
  const onsubmit = (event) => {
    event.preventDefault();
    choose(input.value.trim());
    input.blur();
  };
  return el("form", { onsubmit }, input, el("button", "chip", "Set"));
}

/** @param {() => void} change */
const redrawing = (change) => () => {
  change();
  update({ armed: null });
  draw();
};

function draw() {
  if (state.tray !== "palette") return;
  const { values, dots, typed } = TOOLS[what];
  const prefix = dots && dotted ? "dotted " : "";
  /** @param {string} value */
  const labelOf = (value) => (what === "key" ? value.replace("b", "♭").replace("#", "♯") : value);
  const staves = what === "clef" ? [1, 2, 3] : [];
  fill(
    byId("palette"),
    el(
      "div",
      "segments",
      ...Object.entries(TOOLS).map(([name, { label }]) =>
        chip(
          label,
          name === what,
          redrawing(() => (what = name)),
        ),
      ),
    ),
    el(
      "div",
      "row",
      dots &&
        chip(
          "dotted",
          dotted,
          redrawing(() => (dotted = !dotted)),
        ),
      ...staves.map((number) =>
        chip(
          `staff ${number}`,
          number === staff,
          redrawing(() => (staff = number)),
        ),
      ),
      (dots || staves.length > 0) && el("span", "divider"),
      ...values.map((value) =>
        chip(labelOf(value), state.armed?.value === prefix + value, () => choose(prefix + value)),
      ),
      typed !== undefined && typedValue(typed),
    ),
    el("div", state.armed ? "hint urgent" : "hint", hint()),
  );
}

export function startPalette() {
  watch(["tray"], () => update({ armed: null }));
  watch(["tray", "armed", "bar", "selected"], draw);
}
