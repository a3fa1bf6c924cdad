// Turns a trace into rounds that can be told and replayed.

import { signed } from "./words.js";

/** @typedef {"raised" | "answered" | "met" | "dropped" | "fell" | "revived" | "posted" | "weighed" | "withdrawn" | "verdict" | "warned"} Turn */
/** @typedef {{turn: Turn, id: number | undefined, decision: Decision}} Happening */
/** @typedef {{number: number, source: string, happenings: Happening[], looks: Map<number, import("./state.js").Look | null>}} Round */

/** The most telling first. */
export const TURNS = [
  "verdict",
  "raised",
  "answered",
  "met",
  "dropped",
  "fell",
  "revived",
  "warned",
  "posted",
  "weighed",
  "withdrawn",
];

/**
 * Nothing for the first judgement on a hypothesis, which is part of its posting.
 * @param {Decision} decision
 * @param {string | null | undefined} before how its hypothesis looked
 * @param {boolean} answered whether it is a goal that a source has answered
 * @returns {Turn | undefined}
 */
function turnOf({ action, layer }, before, answered) {
  if (action === "post") return layer === "goal" ? "raised" : "posted";
  if (action === "withdraw" && layer === "goal") return answered ? "met" : "dropped";
  if (action === "withdraw") return "withdrawn";
  if (action === "refute") return before === "accepted" ? "fell" : undefined;
  if (action === "accept") return before === "refuted" ? "revived" : undefined;
  return /** @type {const} */ ({ answer: "answered", weigh: "weighed", verdict: "verdict", warn: "warned" })[action];
}

/**
 * @param {Decision} decision
 * @returns {import("./state.js").Look | null | undefined} null if it is gone, undefined if it looks as before
 */
function lookAfter({ action, layer }) {
  if (action === "withdraw") return null;
  if (layer === "goal") return action === "post" ? "goal" : undefined;
  return /** @type {const} */ ({ post: "posted", accept: "accepted", refute: "refuted" })[action];
}

/** @param {Decision[]} trace */
export function roundsOf(trace) {
  /** @type {Map<number, Round>} */
  const rounds = new Map();
  const looks = new Map();
  const answered = new Set();
  for (const decision of trace) {
    const { round: number, source, hypothesis: id } = decision;
    /** @type {Round} */
    const round = rounds.get(number) ?? { number, source: source || "a person", happenings: [], looks: new Map() };
    rounds.set(number, round);
    if (decision.action === "answer") answered.add(id);
    const turn = turnOf(decision, looks.get(id), answered.has(id));
    if (turn) round.happenings.push({ turn, id, decision });
    const look = lookAfter(decision);
    if (id === undefined || look === undefined) continue;
    looks.set(id, look);
    round.looks.set(id, look);
  }
  return [...rounds.values()].filter(({ happenings }) => happenings.length > 0);
}

/**
 * The board when a round had ended.
 * @param {Round[]} rounds
 * @param {number} index
 */
export function boardAfter(rounds, index) {
  /** @type {Map<number, import("./state.js").Look>} */
  const looks = new Map();
  for (const round of rounds.slice(0, index + 1))
    for (const [id, look] of round.looks)
      if (look) looks.set(id, look);
      else looks.delete(id);
  return { looks, fresh: new Set(rounds[index].happenings.flatMap(({ id }) => id ?? [])) };
}

/**
 * What there is to say beside the hypothesis's name.
 * @param {Happening} happening
 * @param {(id: number) => string} nameOf
 */
export function remarkOn({ turn, decision: { amount, text = "", other } }, nameOf) {
  if (turn === "posted" || turn === "revived") return signed(amount);
  if (turn === "weighed") return `${text} ${signed(amount)}`;
  return turn === "fell" && other ? `${text === "beaten" ? "beaten by" : "with"} ${nameOf(other)}` : text;
}
