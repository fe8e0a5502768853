import { type Comparison, compareImages, isBlank, type Pixmap } from 'tercet';

/** The share of pixels that must be within a tolerance, in steps of 1/255, on all four channels. */
export interface Standard {
  readonly share: number;
  readonly tolerance: number;
}

export const STANDARDS = {
  identical: { share: 1, tolerance: 0 },
  swiftshader: { share: 0.999, tolerance: 2 },
  /** For a scene whose `loose` field says why it cannot meet the standard above. */
  swiftshaderLoose: { share: 0.99, tolerance: 4 },
  llvmpipe: { share: 0.98, tolerance: 4 },
} as const;

/** The largest share of scenes that may be held to the loose standard. */
export const MOST_LOOSE = 1 / 5;

export interface Verdict {
  /** Absent if the picture passes. */
  readonly fault?: string;
  /** Absent if there was nothing to compare. */
  readonly comparison?: Comparison;
}

export const percent = (share: number): string => `${Math.floor(share * 1e5) / 1e3}%`;

const shapeOf = ({ width, height, data }: Pixmap) => `${width}×${height} at ${data.BYTES_PER_ELEMENT * 8} bits`;

/** `picture` is an error if it could not be drawn. */
export function judge(picture: Pixmap | Error, golden: Pixmap | undefined, { share, tolerance }: Standard): Verdict {
  if (picture instanceof Error) return { fault: `was not drawn: ${picture.message}` };
  if (isBlank(picture, { tolerance })) return { fault: 'is blank' };
  if (!golden) return { fault: 'has no golden: look at it, then write one with `pnpm goldens <name>`' };
  if (shapeOf(picture) !== shapeOf(golden)) return { fault: `is ${shapeOf(picture)}, not ${shapeOf(golden)}` };
  const comparison = compareImages(picture, golden, { tolerance });
  if (comparison.share >= share) return { comparison };
  const worst = `the largest difference is ${+comparison.maxDifference.toFixed(2)}`;
  const found = `${percent(comparison.share)} of pixels within ${tolerance}`;
  return { comparison, fault: `has ${found}, and needs ${percent(share)}; ${worst}` };
}

/** The share of pixels that have the picture's most common colour. */
export function emptyShare({ data, width, height }: Pixmap): number {
  const counts = new Map<string, number>();
  let most = 0;
  for (let at = 0; at < data.length; at += 4) {
    const key = `${data[at]} ${data[at + 1]} ${data[at + 2]} ${data[at + 3]}`;
    const count = (counts.get(key) ?? 0) + 1;
    counts.set(key, count);
    most = Math.max(most, count);
  }
  return most / (width * height);
}
