import { el, fill } from "../dom.js";
import { differences, numberNotes } from "./notes.js";

const PIXELS_PER_UNIT = 0.36;

/** @type {Map<number, (answer: {svg?: string, error?: string}) => void>} */
const waiting = new Map();
/** @type {Worker | undefined} */
let worker;
let tickets = 0;
let turn = Promise.resolve();

/** Verovio takes a second to start, which can pass while a long case loads. */
export function startEngraver() {
  worker ??= new Worker(new URL("worker.js", import.meta.url), { type: "module" });
  worker.onmessage = ({ data }) => {
    waiting.get(data.ticket)?.(data);
    waiting.delete(data.ticket);
  };
  worker.onerror = () => {
    worker = undefined;
    for (const answer of waiting.values()) answer({ error: "The engraver did not start." });
  };
  return worker;
}

/**
 * @param {string} musicxml
 * @returns {Promise<{svg?: string, error?: string}>}
 */
function engrave(musicxml) {
  startEngraver().postMessage({ ticket: ++tickets, musicxml });
  return new Promise((answer) => waiting.set(tickets, answer));
}

/** One reading of a bar, set by Verovio. Put its element on the page at once. */
export class Engraving {
  element = el("div", "engraving");
  /** @type {Map<string, string>} */
  #marks = new Map();

  /** @param {string} source MusicXML */
  constructor(source) {
    const { musicxml, notes } = numberNotes(source);
    this.notes = notes;
    // One at a time, so that bars which the user has already left are skipped.
    turn = turn.then(async () => {
      if (this.element.isConnected) this.#show(await engrave(musicxml));
    });
  }

  /** @param {Engraving | undefined} other */
  colourAgainst(other) {
    this.#marks = other ? differences(this.notes, other.notes) : new Map();
    this.#colour();
  }

  /** @param {{svg?: string, error?: string}} answer */
  #show({ svg, error }) {
    if (svg === undefined) return fill(this.element, el("span", "quiet", error));
    const picture = new DOMParser().parseFromString(svg, "image/svg+xml").documentElement;
    const width = Number(picture.getAttribute("viewBox")?.split(" ")[2]);
    picture.style.width = `calc(${width * PIXELS_PER_UNIT}px * var(--engraving-scale))`;
    fill(this.element, picture);
    this.#colour();
  }

  #colour() {
    for (const note of this.element.querySelectorAll("[data-id^=note-]"))
      for (const mark of ["differs", "moved"])
        note.classList.toggle(mark, this.#marks.get(note.getAttribute("data-id") ?? "") === mark);
  }
}
