// The list of bars. A verdict changes their confidences but not their order, so that "next" stays the next.

import { goToBar } from "./case.js";
import { byId, el, fill } from "./dom.js";
import { doubtColour } from "./scan/colours.js";
import { state, watch } from "./state.js";
import { percent } from "./words.js";

const ROWS_AT_ONCE = 60;

/** @type {number[]} */
let order = [];
let sketched = true;
let byDoubt = true;
let rows = ROWS_AT_ONCE;

function sort() {
  const bars = [...state.outline.bars];
  if (byDoubt) bars.sort((a, b) => a.confidence - b.confidence);
  order = bars.map(({ bar }) => bar);
}

/** @param {number} number */
function row(number) {
  const { confidence, doubt, page } = state.outline.bars[number - 1];
  const gauge = el("span", "gauge", percent(confidence));
  gauge.style.background = doubtColour(confidence, 1.6);
  return el(
    "li",
    "",
    el(
      "button",
      { ariaCurrent: String(number === state.bar), title: doubt ?? "", onclick: () => goToBar(number, { tab: "bar" }) },
      el("strong", "", `Bar ${number}`),
      state.outline.pages.length > 1 && el("span", "quiet", `p. ${page}`),
      state.lit.has(number) && el("span", "badge changed", "changed"),
      gauge,
      doubt !== null && el("span", "doubt", doubt),
    ),
  );
}

const draw = () => fill(byId("queue-list"), ...order.slice(0, rows).map(row));

function showCurrent() {
  rows = Math.max(rows, order.indexOf(state.bar) + ROWS_AT_ONCE / 2);
  draw();
  byId("queue-list").querySelector("[aria-current=true]")?.scrollIntoView({ block: "nearest" });
}

/** @param {number} step */
export function stepQueue(step) {
  goToBar(order[order.indexOf(state.bar) + step], { tab: "bar" });
}

export function startQueue() {
  const list = byId("queue-list");
  for (const id of ["by-doubt", "in-order"])
    byId(id).onclick = () => {
      byDoubt = id === "by-doubt";
      byId("by-doubt").ariaPressed = String(byDoubt);
      byId("in-order").ariaPressed = String(!byDoubt);
      sort();
      showCurrent();
    };
  list.onscroll = () => {
    if (rows >= order.length || list.scrollTop + 2 * list.clientHeight < list.scrollHeight) return;
    list.append(...order.slice(rows, rows + ROWS_AT_ONCE).map(row));
    rows += ROWS_AT_ONCE;
  };
  watch(["outline", "bar", "lit"], () => {
    if (sketched || order.length !== state.outline.bars.length) sort();
    sketched = state.revision < 0;
    showCurrent();
  });
}
