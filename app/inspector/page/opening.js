// Covers the page while a scan is being read, and shows how far that has come.

import { byId, el, fill } from "./dom.js";
import { state, watch } from "./state.js";
import { counted } from "./words.js";

/** What is being done to a page that has reached a layer, and the share of the time that lies behind it. */
const STAGES = {
  image: { doing: "opening", done: 0.03 },
  layout: { doing: "finding staves and signs", done: 0.2 },
  primitive: { doing: "joining signs", done: 0.7 },
  symbol: { doing: "reading bars", done: 0.8 },
  meaning: { doing: "checking", done: 0.9 },
  goal: { doing: "looking again", done: 0.95 },
};

/** @param {NonNullable<Status["progress"]>} progress */
function reading({ pages, source, hypotheses }) {
  const stages = pages.map((layer) => STAGES[layer]);
  const sheets = stages.map(({ doing, done }, index) => {
    const sheet = el("span", { title: `Page ${index + 1}: ${doing}` }, String(index + 1));
    sheet.style.setProperty("--done", `${100 * done}%`);
    return sheet;
  });
  const slowest = stages.reduce((a, b) => (b.done < a.done ? b : a), stages[0] ?? STAGES.image);
  return [
    el("progress", { value: stages.reduce((sum, { done }) => sum + done / stages.length, 0) }),
    el("p", "", `${counted(pages.length, "page")}: ${slowest.doing}`),
    el("div", "sheets", ...sheets),
    source !== "" && el("p", "quiet", `${hypotheses.toLocaleString("en")} hypotheses so far; ${source} spoke last`),
  ];
}

function draw() {
  const { status, offline } = state;
  const cover = byId("opening");
  const failure = status?.phase === "failed" ? status.error : offline ? "The server does not answer." : null;
  cover.hidden = state.outline.pages.length > 0 && status?.phase !== "failed";
  if (cover.hidden) return;
  const title = failure ? "Nothing to inspect" : status?.phase === "reading" ? "Reading the scan" : "Opening the case";
  const body = failure
    ? [el("p", "error", failure)]
    : status?.progress
      ? reading(status.progress)
      : [el("progress", "")];
  fill(cover, el("div", "", el("img", { src: "icon.svg", alt: "", width: 48 }), el("h2", "", title), ...body));
}

export const startOpening = () => watch(["status", "outline", "offline"], draw);
