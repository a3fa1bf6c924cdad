// The address names what is shown, as #bar=12 or #id=345, so that it can be shared and the browser can go back.

import { keepToken } from "./api.js";
import { goToBar, select } from "./case.js";
import { el, icon } from "./dom.js";
import { barNumbered, state, watch } from "./state.js";
import { complain, tell } from "./toast.js";

const fragment = () => new URLSearchParams(location.hash.slice(1));
let following = false;

/** Moves the token out of the address, where it would be shared along with a link. */
function takeToken() {
  const fields = fragment();
  const token = fields.get("token");
  if (token === null) return false;
  keepToken(token);
  fields.delete("token");
  history.replaceState(null, "", `#${fields}`);
  return true;
}

async function follow() {
  const [id, bar] = [fragment().get("id"), fragment().get("bar")];
  following = true;
  if (id !== null) await select(Number(id)).catch(complain);
  else if (bar !== null && barNumbered(Number(bar))) goToBar(Number(bar));
  else if (bar !== null) complain(`there is no bar ${bar}`);
  following = false;
}

/** @param {() => void} otherwise shows something where the address names nothing */
export function followLinks(otherwise) {
  takeToken();
  addEventListener("hashchange", () => (takeToken() ? location.reload() : follow()));
  let started = false;
  watch(["outline", "revision"], async () => {
    if (started || (fragment().has("id") && state.revision < 0)) return;
    started = true;
    await follow();
    if (state.bar === 0 && !state.selected) otherwise();
  });
  watch(["bar", "selected"], () => {
    const hash = state.selected ? `#id=${state.selected.id}` : `#bar=${state.bar}`;
    if (following || location.hash === hash) return;
    // Steps down the evidence can be retraced; steps through the queue would only flood the history.
    if (state.selected) history.pushState(null, "", hash);
    else history.replaceState(null, "", hash);
  });
}

export async function copyLink() {
  await navigator.clipboard.writeText(location.href);
  tell("Link copied", [location.href]);
}

export const linkButton = () =>
  el(
    "button",
    { className: "plain", title: "Copy a link to this (L)", ariaLabel: "Copy link", onclick: copyLink },
    icon("link"),
  );
