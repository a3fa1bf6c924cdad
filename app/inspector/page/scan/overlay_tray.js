// Chooses which hypotheses are drawn on the scan.

import { get } from "../api.js";
import { byId, chip, el, fill } from "../dom.js";
import { state, update, watch } from "../state.js";
import { LOOKS } from "./colours.js";

const LAYERS = ["layout", "primitive", "symbol", "meaning", "goal"];
const STATUSES = { accepted: LOOKS.accepted, refuted: LOOKS.refuted, withdrawn: LOOKS.posted };

/** @type {string[]} */
let authors = [];

/** @param {Partial<typeof state.overlay>} changes */
const change = (changes) => update({ overlay: { ...state.overlay, ...changes } });

/**
 * @param {"layers" | "statuses"} set
 * @param {string} name
 */
function toggle(set, name) {
  const names = state.overlay[set];
  const on = names.includes(name);
  return chip(name, on, () => change({ [set]: on ? names.filter((each) => each !== name) : [...names, name] }));
}

/** @param {string} author */
export function overlayAuthor(author) {
  update({ tray: "overlays", overlay: { ...state.overlay, author, layers: author ? LAYERS : [] } });
}

function draw() {
  const { tint, author } = state.overlay;
  const source = el(
    "select",
    { ariaLabel: "Source", onchange: () => overlayAuthor(source.value) },
    el("option", { value: "" }, "any source"),
    ...authors.map((name) => el("option", { selected: name === author }, name)),
  );
  const statuses = Object.entries(STATUSES).map(([name, colour]) => {
    const button = toggle("statuses", name);
    button.prepend(el("span", "swatch"));
    button.style.setProperty("--swatch", colour);
    return button;
  });
  fill(
    byId("overlays"),
    el("div", "row", el("span", "label", "Layer"), ...LAYERS.map((name) => toggle("layers", name)), source),
    el(
      "div",
      "row",
      el("span", "label", "Status"),
      ...statuses,
      el("span", "spacer"),
      chip("tint bars by doubt", tint, () => change({ tint: !tint })),
    ),
  );
}

export function startOverlayTray() {
  watch(["overlay"], draw);
  watch(["tray", "revision"], async () => {
    if (state.tray !== "overlays") return;
    draw();
    if (state.revision < 0) return;
    /** @type {SourceRecord[]} */
    const sources = await get("sources");
    authors = sources.filter((each) => each.won + each.lost + each.goals_raised > 0).map((each) => each.source);
    draw();
  });
}
