import { select } from "../case.js";
import { byId, el, fill } from "../dom.js";
import { state, watch } from "../state.js";
import { capitalised } from "../words.js";

/**
 * @param {Verdict} verdict
 * @param {boolean} stands
 */
const row = ({ number, text, hypothesis }, stands) =>
  el(
    "button",
    { className: "link", disabled: !stands || !hypothesis, onclick: () => hypothesis && select(hypothesis) },
    el("span", "quiet", `${number}.`),
    el("span", "name", capitalised(text)),
  );

function draw() {
  const { verdicts, undone } = state.verdicts;
  fill(
    byId("verdicts-panel"),
    el(
      "div",
      "scroller",
      verdicts.length === 0 &&
        el(
          "p",
          "empty",
          "No verdict stands. Pin a reading, refute a sign or assert one: your word outranks all evidence, and is saved in the case at once.",
        ),
      ...verdicts.map((verdict) => row(verdict, true)),
      undone.length > 0 && el("h3", "", "Undone"),
      ...undone.map((verdict) => row(verdict, false)),
    ),
  );
}

export const startVerdicts = () => watch(["verdicts"], draw);
