/** Colours are 24-bit numbers, red lowest. `counts` has an entry for each of them. */

interface Box {
  readonly colors: Int32Array;
  readonly mean: number[];
  /** The channel that varies most, and its summed squared error. */
  readonly axis: number;
  readonly error: number;
}

/** A colour that covers this share of the pixels is a flat area, such as the background, and is kept exactly. */
const FLAT_AREA_SHARE = 0.01;

const channelOf = (color: number, channel: number) => (color >> (channel * 8)) & 255;

function measure(colors: Int32Array, counts: Uint32Array): Box {
  const [mean, errors] = [
    [0, 0, 0],
    [0, 0, 0],
  ];
  for (let channel = 0; channel < 3; channel++) {
    let total = 0;
    let sum = 0;
    let squares = 0;
    for (let i = 0; i < colors.length; i++) {
      const value = channelOf(colors[i], channel);
      // The root keeps large flat areas from taking the palette away from small details.
      const weight = Math.ceil(Math.sqrt(counts[colors[i]]));
      total += weight;
      sum += weight * value;
      squares += weight * value * value;
    }
    mean[channel] = sum / total;
    errors[channel] = squares - sum * mean[channel];
  }
  const error = Math.max(...errors);
  return { colors, mean, axis: errors.indexOf(error), error };
}

function split({ colors, mean, axis }: Box, counts: Uint32Array): Box[] {
  let low = 0;
  for (let i = 0; i < colors.length; i++) {
    const color = colors[i];
    if (channelOf(color, axis) > mean[axis]) continue;
    colors[i] = colors[low];
    colors[low++] = color;
  }
  return [measure(colors.subarray(0, low), counts), measure(colors.subarray(low), counts)];
}

/** The colour that stands for a box: its most frequent if that has at least `flatPixels`, and else its mean. */
function colorOf({ colors, mean }: Box, counts: Uint32Array, flatPixels: number): number[] {
  const commonest = colors.reduce((a, b) => (counts[b] > counts[a] ? b : a));
  return mean.map((value, channel) =>
    counts[commonest] >= flatPixels ? channelOf(commonest, channel) : Math.round(value),
  );
}

/**
 * Picks up to `size` colours by splitting the box of greatest variance at its mean, after Wan, Wong and
 * Prusinkiewicz. If there are no more than that, all are kept exactly. Each count is replaced by the colour's index.
 */
export function choosePalette(colors: Int32Array, counts: Uint32Array, size: number): number[][] {
  const boxes = colors.length > 0 ? [measure(colors, counts)] : [];
  while (boxes.length < Math.min(size, colors.length)) {
    const worst = boxes.reduce((a, b) => (b.error > a.error ? b : a));
    boxes.splice(boxes.indexOf(worst), 1, ...split(worst, counts));
  }
  const flatPixels = FLAT_AREA_SHARE * colors.reduce((sum, color) => sum + counts[color], 0);
  const palette = boxes.map((box) => colorOf(box, counts, flatPixels));
  for (const [index, box] of boxes.entries()) for (const color of box.colors) counts[color] = index;
  return palette;
}
