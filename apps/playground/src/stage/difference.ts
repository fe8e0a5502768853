import { createImage, type Pixmap } from 'tercet';

/** Two pixels count as the same if no channel differs by more than this, out of 255. The parity suite does the same. */
export const TOLERANCE = 2;

/** Rounding makes most pictures differ a little, so that gets a quiet colour, and only more than that a bright one. */
export const DIFFERENCE_KEY = [
  { label: 'equal', color: [44, 47, 58] },
  { label: `≤ ${TOLERANCE}/255`, color: [40, 74, 80] },
  { label: 'more', color: [255, 196, 92] },
] as const;

/** How much of the reference's brightness shows in the pixels that agree, so that its shapes can be recognised. */
const GHOST = 0.16;

/** Colours each pixel by the furthest that any of the pictures is from the reference there. All have 8 bits. */
export function differencePicture(reference: Pixmap, others: readonly Pixmap[]): Pixmap {
  const result = createImage(reference.width, reference.height, { fill: [0, 0, 0] });
  const { data } = reference;
  for (let at = 0; at < data.length; at += 4) {
    let furthest = 0;
    for (const other of others)
      for (let i = at; i < at + 4; i++) furthest = Math.max(furthest, Math.abs(data[i] - other.data[i]));
    const { color } = DIFFERENCE_KEY[furthest > TOLERANCE ? 2 : Math.sign(furthest)];
    const ghost = furthest > TOLERANCE ? 0 : GHOST * ((data[at] + 2 * data[at + 1] + data[at + 2]) / 4 - 128);
    for (let channel = 0; channel < 3; channel++) result.data[at + channel] = color[channel] + ghost;
  }
  return result;
}
