import type { Pixmap } from 'tercet';

/** A number from 0 to 1 that looks random, and is the same for the same two integers. */
export function noise(x: number, y: number): number {
  let hash = Math.imul(x, 0x27d4eb2d) ^ Math.imul(y + 0x9e3779b9, 0x165667b1);
  hash = Math.imul(hash ^ (hash >>> 15), 0x85ebca6b);
  return (Math.imul(hash ^ (hash >>> 13), 0xc2b2ae35) >>> 8) / 2 ** 24;
}

/** An opaque square image. `colorAt` gets coordinates and a grain from 0 to 1, and returns three values from 0 to 1. */
export function paint(size: number, colorAt: (u: number, v: number, grain: number) => number[]): Pixmap<Uint8Array> {
  const data = new Uint8ClampedArray(size * size * 4).fill(255);
  for (let y = 0, i = 0; y < size; y++) {
    for (let x = 0; x < size; x++, i += 4) {
      const color = colorAt(x / size, y / size, noise(x, y));
      for (let channel = 0; channel < 3; channel++) data[i + channel] = color[channel] * 255;
    }
  }
  return { width: size, height: size, data: new Uint8Array(data.buffer) };
}
