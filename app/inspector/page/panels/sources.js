// The table of knowledge sources.

import { get } from "../api.js";
import { timeSources } from "../case.js";
import { byId, el, fill } from "../dom.js";
import { overlayAuthor } from "../scan/overlay_tray.js";
import { state, watch } from "../state.js";

/** @type {{label: string, title: string, of: (record: SourceRecord) => number | null}[]} */
const COLUMNS = [
  { label: "Runs", title: "Activations: how often it ran on a focus", of: (record) => record.activations },
  {
    label: "ms",
    title: "Time, with the choice among rivals after each round",
    of: ({ seconds }) => seconds && Math.round(1000 * seconds),
  },
  { label: "Won", title: "Its hypotheses that are accepted", of: (record) => record.won },
  {
    label: "Lost",
    title: "Its hypotheses that are refuted or withdrawn",
    of: (record) => record.lost + record.withdrawn,
  },
  { label: "Terms", title: "Its evidence on the hypotheses of others", of: (record) => record.weighed },
  {
    label: "Goals",
    title: "Goals that it raised or answered",
    of: (record) => record.goals_raised + record.goals_answered,
  },
];

/** @type {SourceRecord[]} */
let records = [];
let sortedBy = COLUMNS[0];

/** @param {SourceRecord} record */
function row(record) {
  const name = el(
    "button",
    { title: "Show its hypotheses on the scan", onclick: () => overlayAuthor(record.source) },
    record.source,
  );
  const cells = COLUMNS.map(({ of }) => el("td", of(record) ? "" : "quiet", of(record)?.toLocaleString("en") ?? "–"));
  return el("tr", "", el("th", { scope: "row" }, name), ...cells);
}

/** @param {typeof COLUMNS[0]} column */
function columnHead(column) {
  const onclick = () => {
    sortedBy = column;
    draw();
  };
  return el(
    "th",
    { ariaSort: column === sortedBy ? "descending" : null },
    el("button", { title: column.title, onclick }, column.label),
  );
}

function timing() {
  const { status } = state;
  if (status?.timing)
    return el("div", "top", el("span", "quiet", `Reading the scan again: ${status.progress?.source}…`));
  if (records.some(({ seconds }) => seconds !== null) && !status?.error) return null;
  return el(
    "div",
    "top",
    el(
      "span",
      "title quiet",
      status?.error ?? "A case holds no clock times. Reading the scan again measures them, and changes nothing.",
    ),
    el("button", { className: "verdict", onclick: timeSources }, "Measure"),
  );
}

function draw() {
  const sorted = [...records].sort((a, b) => (sortedBy.of(b) ?? 0) - (sortedBy.of(a) ?? 0));
  const head = el("thead", "", el("tr", "", el("th", "", "Source"), ...COLUMNS.map(columnHead)));
  fill(
    byId("sources-panel"),
    el("div", "scroller", timing(), el("table", "", head, el("tbody", "", ...sorted.map(row)))),
  );
}

export function startSources() {
  watch(["tab", "revision", "status"], async () => {
    if (state.tab !== "sources" || state.revision < 0) return;
    if (!state.status?.timing) records = await get("sources");
    draw();
  });
}
