// One hypothesis: its ink, its evidence, and the ways from it up, down and across the board.

import { get } from "../api.js";
import { briefsOf, decide, select } from "../case.js";
import { byId, el, fill } from "../dom.js";
import { linkButton } from "../links.js";
import { INK } from "../scan/colours.js";
import { Crop } from "../scan/crop.js";
import { state, watch } from "../state.js";
import { capitalised, signed } from "../words.js";
import { signedBars } from "./signed_bars.js";

const MOST_LISTED = 60;
const CONTEXT = 0.022; // of the page's width: some staff spaces

const crop = new Crop();

/** @param {"pin" | "refute"} act */
export function ruleOnSelected(act) {
  if (state.selected && state.selected.layer !== "goal") decide(act, { id: state.selected.id });
}

/** @param {Brief | Explained} hypothesis */
function link({ id, name, kind, status, standing }) {
  return el(
    "button",
    { className: "link", onclick: () => select(id) },
    el("span", { className: `dot ${status}`, title: status }),
    el("span", "name", name),
    el("span", "quiet", kind),
    el(
      "span",
      "number",
      standing === undefined || ["met", "unmet", "dropped"].includes(status) ? status : signed(standing),
    ),
  );
}

/**
 * @param {Explained} selected
 * @param {(Brief | Explained)[]} cause
 */
function fateOf({ status, reason, favoured, asked }, [cause]) {
  if (asked)
    return `This goal is ${status}. ${asked.length > 0 ? `It was given to ${asked.join(", ")}.` : "No source took it up."}`;
  if (status === "accepted")
    return favoured ? "Accepted." : "Accepted: it lost at its own level, but what is built on it carried it.";
  if (reason === "beaten") return `Refuted: beaten by ${cause?.name}.`;
  if (reason === "support fell") return `Refuted: it rests on ${cause?.name}, which fell.`;
  if (reason === "verdict") return "Refuted by a verdict.";
  return reason === "withdrawn" ? "Withdrawn by its source." : "Refuted: its evidence is too weak.";
}

/** @param {Explained} selected */
function cropOf({ page, box }) {
  if (page === null || box === null) return null;
  const room = CONTEXT * (state.outline.pages[page - 1].width ?? 0);
  const margin = Math.max(0, room - (box[3] - box[1]) / 2);
  crop.show({
    page,
    box: [box[0] - margin, box[1] - margin, box[2] + margin, box[3] + margin],
    marks: [box],
    colour: INK.selected,
  });
  return crop.canvas;
}

/**
 * @param {string} title
 * @param {(Brief | Explained)[]} hypotheses
 */
const section = (title, hypotheses) =>
  hypotheses.length > 0 && el("div", "", el("h3", "", title), ...hypotheses.map(link));

/** @param {Explained} selected */
function weighing({ id, evidence, belief = 0, standing = 0 }) {
  if (!evidence) return null;
  const terms = evidence.map((term) => ({ ...term, because: term.because === id ? null : term.because }));
  terms.push({ name: "less likely signs", log_odds: standing - belief, source: null, because: null });
  return el(
    "div",
    "",
    el("h3", "", "Evidence", el("span", "number", `in all ${signed(standing)}`)),
    signedBars(terms, { withSources: true }),
  );
}

/**
 * @param {"pin" | "refute"} act
 * @param {string} key
 */
const verdictButton = (act, key) =>
  el("button", { className: "verdict", onclick: () => ruleOnSelected(act) }, capitalised(act), el("kbd", "", key));

async function draw() {
  const { selected } = state;
  const panel = byId("evidence-panel");
  if (!selected)
    return fill(
      panel,
      el("p", "empty", "Click a sign on the scan, or a bar of evidence under a reading, to see who argued what."),
    );
  const known = selected.page === null ? new Map() : await briefsOf(selected.page);
  /** @type {(ids: number[]) => Promise<(Brief | Explained)[]>} */
  const lookUp = (ids) =>
    Promise.all([...new Set(ids)].slice(0, MOST_LISTED).map((id) => known.get(id) ?? get(`hypotheses/${id}`)));
  const answers = (selected.answers ?? []).flatMap(({ hypothesis }) => hypothesis ?? []);
  const [cause, rivals, support, carried, answered] = await Promise.all(
    [
      selected.cause ? [selected.cause] : [],
      selected.rivals.map(({ id }) => id),
      selected.supports,
      selected.carries,
      answers,
    ].map(lookUp),
  );
  if (selected !== state.selected) return;
  fill(
    panel,
    el(
      "div",
      "heading",
      el("h2", "", capitalised(selected.name)),
      el("span", "spacer"),
      el("span", "quiet", `#${selected.id}`),
      linkButton(),
    ),
    cropOf(selected),
    el(
      "div",
      "scroller",
      el(
        "div",
        "top",
        el(
          "div",
          "title",
          el("strong", "fate", fateOf(selected, cause)),
          el("span", "quiet", `${selected.kind}, ${selected.layer} layer, posted by ${selected.author}`),
        ),
        selected.layer !== "goal" && verdictButton("pin", "P"),
        selected.layer !== "goal" && verdictButton("refute", "X"),
      ),
      weighing(selected),
      section("Answers", answered),
      section("Rivals", rivals),
      section("Rests on", support),
      section(
        "Carries",
        carried.filter((each) => !("live" in each) || each.live),
      ),
    ),
  );
}

export function startEvidence() {
  draw();
  watch(["selected"], draw);
}
