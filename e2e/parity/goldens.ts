/** The golden pictures. pngjs reads and writes them, so that the suite does not rest on Tercet's own codec. */
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { PNG } from 'pngjs';
import type { Pixmap } from 'tercet';

const FOLDER = fileURLToPath(new URL('./goldens', import.meta.url));

export const goldenPath = (name: string): string => join(FOLDER, `${name}.png`);

export function decodePng(bytes: Buffer): Pixmap {
  const { width, height, depth, data } = PNG.sync.read(bytes, { skipRescale: true });
  if (depth === 16) return { width, height, data: Uint16Array.from(data) };
  // Fewer than 8 bits do need rescaling.
  return { width, height, data: Uint8Array.from(depth === 8 ? data : PNG.sync.read(bytes).data) };
}

export function encodePng({ width, height, data }: Pixmap): Buffer {
  // pngjs reads 16-bit samples from the start of the buffer behind the array, so it gets a copy.
  const samples = Buffer.from(data.slice().buffer);
  return PNG.sync.write({ width, height, data: samples }, { bitDepth: data.BYTES_PER_ELEMENT * 8 });
}

export const readGolden = async (name: string): Promise<Pixmap | undefined> =>
  existsSync(goldenPath(name)) ? decodePng(readFileSync(goldenPath(name))) : undefined;

export function writeGolden(name: string, picture: Pixmap): void {
  mkdirSync(dirname(goldenPath(name)), { recursive: true });
  writeFileSync(goldenPath(name), encodePng(picture));
}

export const goldenNames = (): string[] =>
  readdirSync(FOLDER, { recursive: true, encoding: 'utf8' })
    .filter((path) => path.endsWith('.png'))
    .map((path) => path.slice(0, -'.png'.length).replaceAll(sep, '/'));
