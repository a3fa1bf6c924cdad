// Finds the notes on which two readings of a bar differ.

/** @typedef {{id: string, sound: string, onset: number}} Note */

/**
 * Gives each note and rest an id, by which it can be found in the engraving.
 * @param {string} musicxml
 */
export function numberNotes(musicxml) {
  const score = new DOMParser().parseFromString(musicxml, "application/xml");
  /** @type {(parent: Element, selector: string) => string} */
  const text = (parent, selector) => parent.querySelector(selector)?.textContent ?? "";
  /** @type {Note[]} */
  const notes = [];
  score.querySelectorAll("measure").forEach((measure, part) => {
    const divisions = Number(text(measure, "divisions"));
    let [now, onset] = [0, 0];
    for (const element of measure.children) {
      const ticks = Number(text(element, ":scope > duration"));
      if (!element.querySelector("chord")) [onset, now] = [now, now + (element.tagName === "backup" ? -ticks : ticks)];
      if (element.tagName !== "note" || element.getAttribute("print-object") === "no") continue;
      const looks = ["staff", "step", "alter", "octave", "accidental"].map((name) => text(element, name));
      const ties = [...element.querySelectorAll("tie")].map((tie) => tie.getAttribute("type"));
      element.id = `note-${notes.length}`;
      notes.push({
        id: element.id,
        sound: [part, ticks / divisions, ...looks, ...ties].join(),
        onset: onset / divisions,
      });
    }
  });
  return { musicxml: new XMLSerializer().serializeToString(score), notes };
}

/**
 * Of `notes`, those that `others` lacks ("differs") or has at another time ("moved").
 * @param {Note[]} notes
 * @param {Note[]} others
 * @returns {Map<string, "differs" | "moved">} by id
 */
export function differences(notes, others) {
  const spare = [...others];
  /** @param {(other: Note) => boolean} matches */
  const take = (matches) => {
    const index = spare.findIndex(matches);
    return index >= 0 && spare.splice(index, 1).length > 0;
  };
  const unmatched = notes.filter((note) => !take(({ sound, onset }) => sound === note.sound && onset === note.onset));
  return new Map(unmatched.map((note) => [note.id, take(({ sound }) => sound === note.sound) ? "moved" : "differs"]));
}
