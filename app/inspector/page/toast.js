import { byId, el, fill } from "./dom.js";
import { capitalised } from "./words.js";

const SHOWN_FOR = 7000;
let timer = 0;

/**
 * @param {string} title
 * @param {string[]} lines
 * @param {"news" | "error"} kind
 */
export function tell(title, lines = [], kind = "news") {
  const toast = byId("toast");
  fill(toast, el("strong", "", capitalised(title)), ...lines.map((line) => el("div", "", line)));
  toast.className = kind;
  toast.hidden = false;
  toast.onclick = () => (toast.hidden = true);
  clearTimeout(timer);
  timer = setTimeout(() => (toast.hidden = true), SHOWN_FOR);
}

/** @param {unknown} error */
export const complain = (error) => tell(error instanceof Error ? error.message : String(error), [], "error");
