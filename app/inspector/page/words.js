/**
 * @param {number} count
 * @param {string} noun
 */
export const counted = (count, noun) => `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;

/** @param {number} logOdds */
export const signed = (logOdds) => `${logOdds <= -0.05 ? "−" : "+"}${Math.abs(logOdds).toFixed(1)}`;

/** @param {number} chance never shown as certain, which no reading is */
export const percent = (chance) => `${Math.min(99, Math.round(100 * chance))}%`;

/** @param {string} text */
export const capitalised = (text) => text.charAt(0).toUpperCase() + text.slice(1);
