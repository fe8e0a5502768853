import { type GlyphImage, linesAround, type Outline } from '../font/glyph.ts';

const HALF = 127.5;

/**
 * The contours along which alpha is one half, by marching squares. They give a bitmap font outlines and shadows of any
 * size, as other fonts have. A crossing is named by the texel before it, times two, plus one if the next is below.
 */
export function trace({ width, height, data, x, y, density }: GlyphImage): Outline {
  const alpha = (texel: number) => data[4 * texel + 3];
  const nexts = new Map<number, number>();
  for (let cell = 0; cell < width * (height - 1) - 1; cell++) {
    // Clockwise. The border is blank, so a cell that wraps round a row has no crossing.
    const corners = [cell, cell + 1, cell + width + 1, cell + width];
    const crossings = [2 * cell, 2 * cell + 3, 2 * (cell + width), 2 * cell + 1];
    const isInk = (corner: number) => alpha(corners[corner & 3]) > HALF;
    for (let side = 0; side < 4; side++) {
      if (!isInk(side) || isInk(side + 1)) continue;
      let other = side + 1;
      while (!isInk(other + 1)) other++;
      nexts.set(crossings[side], crossings[other & 3]);
    }
  }
  const pointAt = (crossing: number) => {
    const [texel, isDown] = [crossing >> 1, crossing & 1];
    const share = (HALF - alpha(texel)) / (alpha(texel + (isDown ? width : 1)) - alpha(texel));
    const across = (texel % width) + 0.5 + (isDown ? 0 : share);
    return [x + across / density, y + (Math.floor(texel / width) + 0.5 + (isDown ? share : 0)) / density];
  };
  const contours: Outline[number][] = [];
  for (const [start] of nexts) {
    const points: number[] = [];
    for (let at = start, next = nexts.get(at); next !== undefined; at = next, next = nexts.get(at)) {
      points.push(...pointAt(at));
      nexts.delete(at);
    }
    contours.push(linesAround(points));
  }
  return contours;
}
