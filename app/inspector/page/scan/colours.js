export const INK = {
  current: "#1f6f63",
  disputed: "#c2187a",
  selected: "#1a5fd0",
  changed: "#1a5fd0",
  cursor: "#1f6f63",
};

export const LOOKS = { posted: "#7a8394", accepted: "#188a52", refuted: "#d1402c", goal: "#8a3fd1" };

/**
 * Clear for a sure bar, then amber, then red.
 * @param {number} confidence
 * @param {number} strength
 */
export function doubtColour(confidence, strength = 1) {
  const doubt = 1 - confidence;
  return `hsl(${46 - 40 * doubt} 95% 55% / ${strength * Math.min(0.26, 0.42 * doubt ** 0.7)})`;
}
