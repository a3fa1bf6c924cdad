// Replays the run for a bar or a page, round by round.

import { get } from "./api.js";
import { briefsOf, select } from "./case.js";
import { byId, chip, el, fill, icon } from "./dom.js";
import { boardAfter, remarkOn, roundsOf, TURNS } from "./rounds.js";
import { barNumbered, state, update, watch } from "./state.js";

const MOST_LINES = 200;
const PACE = 600; // milliseconds a round

const slider = el("input", { type: "range", min: "0", ariaLabel: "Round", oninput: () => show(slider.valueAsNumber) });
const scopes = el("div", "segments");
const playButton = el(
  "button",
  { className: "plain", ariaLabel: "Replay", title: "Replay", onclick: () => replay(timer === 0) },
  icon("play"),
);
const position = el("span", "quiet");
const roundList = el("div", "rounds");
const happenings = el("div", "happenings");

let wholePage = false;
let route = "";
let page = 0;
let timer = 0;
/** @type {import("./rounds.js").Round[]} */
let rounds = [];
/** @type {Map<number, Brief>} */
let briefs = new Map();

/** @param {import("./rounds.js").Happening} happening */
function line(happening) {
  const { turn, id, decision } = happening;
  /** @param {number} other */
  const nameOf = (other) => briefs.get(other)?.name ?? `#${other}`;
  return el(
    "button",
    { className: "link", disabled: id === undefined, onclick: () => id && select(id) },
    el("span", `badge ${turn}`, turn),
    el(
      "span",
      "name",
      briefs.get(id ?? 0)?.name ?? decision.description,
      el("span", "quiet", ` ${remarkOn(happening, nameOf)}`),
    ),
  );
}

/** @param {number} index */
function show(index) {
  const round = rounds[index];
  if (!round) return;
  slider.valueAsNumber = index;
  position.textContent = `${index + 1} of ${rounds.length}`;
  [...roundList.children].forEach((row, at) => (row.ariaCurrent = String(at === index)));
  roundList.children[index].scrollIntoView({ block: "nearest" });
  const told = [...round.happenings].sort((a, b) => TURNS.indexOf(a.turn) - TURNS.indexOf(b.turn));
  fill(
    happenings,
    ...told.slice(0, MOST_LINES).map(line),
    told.length > MOST_LINES && el("p", "empty", `and ${told.length - MOST_LINES} more`),
  );
  update({ replay: { page, ...boardAfter(rounds, index) } });
}

/** @param {number} step */
export function stepTimeline(step) {
  if (state.timeline) show(slider.valueAsNumber + step);
}

/** @param {boolean} on */
function replay(on) {
  clearInterval(timer);
  timer = 0;
  fill(playButton, icon(on ? "stop" : "play"));
  if (!on) return;
  if (slider.value === slider.max) show(0);
  timer = setInterval(() => (slider.value === slider.max ? replay(false) : stepTimeline(1)), PACE);
}

/**
 * @param {import("./rounds.js").Round} round
 * @param {number} index
 */
function roundRow({ number, source, happenings: all }, index) {
  const badges = TURNS.map((turn) => {
    const count = all.filter((each) => each.turn === turn).length;
    return count > 0 && el("span", `badge ${turn}`, `${count} ${turn}`);
  });
  return el(
    "button",
    { className: "link", onclick: () => show(index) },
    el("span", "quiet number", String(number)),
    el("strong", "", source),
    ...badges,
  );
}

/** @param {boolean} whole */
function chooseScope(whole) {
  wholePage = whole;
  load();
}

async function load() {
  const bar = barNumbered(state.bar);
  const next =
    !state.timeline || !bar || state.revision < 0
      ? ""
      : `${wholePage ? `pages/${bar.page}` : `bars/${bar.bar}`}/trace?${state.revision}`;
  if (bar)
    fill(
      scopes,
      chip(`Bar ${bar.bar}`, !wholePage, () => chooseScope(false)),
      chip(`Page ${bar.page}`, wholePage, () => chooseScope(true)),
    );
  if (next === route) return;
  route = next;
  replay(false);
  if (!bar || route === "") return update({ replay: null });
  const [trace, known] = await Promise.all([get(route), briefsOf(bar.page)]);
  if (route !== next) return;
  [rounds, briefs, page] = [roundsOf(trace), known, bar.page];
  slider.max = String(rounds.length - 1);
  fill(roundList, ...rounds.map(roundRow));
  show(0);
}

export function startTimeline() {
  fill(byId("timeline"), el("div", "row", scopes, playButton, slider, position), roundList, happenings);
  watch(["timeline", "bar", "revision"], load);
}
