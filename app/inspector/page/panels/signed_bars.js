// Evidence as bars to the right (for) and to the left (against). Each leads to the hypothesis behind it.

import { select } from "../case.js";
import { el } from "../dom.js";
import { signed } from "../words.js";

const WORTH_MENTION = 0.05;
const LEAST_SCALE = 4; // log-odds

/**
 * The terms of a hypothesis. One that names no cause leads to the hypothesis itself.
 * @param {Side} side
 * @returns {Term[]}
 */
export const termsOf = ({ id, terms }) => terms.map((term) => ({ ...term, because: term.because ?? id }));

/** @param {string} name */
const avoided = (name) => (name.startsWith("needs ") ? name.replace("needs", "needs no") : `avoids ${name}`);

/**
 * Its weight only stands for "more than any evidence".
 * @param {Term} term
 */
const isVerdict = ({ name }) => name === "verdict";

/**
 * How much more each term gives to an alternative than to the present state.
 * @param {Alternative} alternative
 */
export function balanceOf({ act, hypothesis, instead_of: rival }) {
  const [gained, given] = act === "pin" ? [hypothesis, rival] : [null, hypothesis];
  /** @type {Map<string, Term>} */
  const sums = new Map();
  for (const term of gained ? termsOf(gained) : [])
    sums.set(term.name, { ...term, log_odds: term.log_odds + (sums.get(term.name)?.log_odds ?? 0) });
  for (const term of given ? termsOf(given) : []) {
    // What only the present state pays for is a point in the alternative's favour, and must read as one.
    const sum = sums.get(term.name) ?? {
      ...term,
      name: term.log_odds < 0 ? avoided(term.name) : term.name,
      log_odds: 0,
    };
    sums.set(term.name, { ...sum, log_odds: sum.log_odds - term.log_odds });
  }
  return [...sums.values()];
}

/**
 * @param {Term} term
 * @param {number} scale
 * @param {boolean} withSource
 */
function row(term, scale, withSource) {
  const { name, log_odds: logOdds, source, because } = term;
  const bar = el("span", logOdds < 0 ? "against" : "for");
  bar.style.width = `${50 * Math.min(1, Math.abs(logOdds) / scale)}%`;
  const title = `${name}${source ? `, says ${source}` : ""}${because ? `. Click to see #${because}` : ""}`;
  return el(
    "button",
    { className: "term", title, disabled: because === null, onclick: () => because && select(because) },
    el("span", "name", name, withSource && source !== null && el("span", "quiet", ` · ${source}`)),
    el("span", "axis", bar),
    el("span", "number", isVerdict(term) ? "final" : signed(logOdds)),
  );
}

/**
 * @param {Term[]} terms
 * @param {{most?: number, withSources?: boolean}} options `most` folds the slighter ones away
 */
export function signedBars(terms, { most = Infinity, withSources = false } = {}) {
  const sorted = terms.filter((term) => Math.abs(term.log_odds) >= WORTH_MENTION);
  sorted.sort((a, b) => Math.abs(b.log_odds) - Math.abs(a.log_odds));
  const scale = Math.max(LEAST_SCALE, Math.abs(sorted.find((term) => !isVerdict(term))?.log_odds ?? 0));
  const rows = sorted.map((term) => row(term, scale, withSources));
  const folded = rows.length > most + 1 ? rows.splice(most) : [];
  return el(
    "div",
    "terms",
    ...rows,
    folded.length > 0 && el("details", "", el("summary", "", `${folded.length} more`), ...folded),
  );
}
