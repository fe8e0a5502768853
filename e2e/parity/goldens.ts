import { existsSync, readdirSync } from 'node:fs';
import { join, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { loadImage, type Pixmap } from 'tercet';

const FOLDER = fileURLToPath(new URL('./goldens', import.meta.url));

export const goldenPath = (name: string): string => join(FOLDER, `${name}.png`);

export const readGolden = async (name: string): Promise<Pixmap | undefined> =>
  existsSync(goldenPath(name)) ? loadImage(goldenPath(name)) : undefined;

export const goldenNames = (): string[] =>
  readdirSync(FOLDER, { recursive: true, encoding: 'utf8' })
    .filter((path) => path.endsWith('.png'))
    .map((path) => path.slice(0, -'.png'.length).replaceAll(sep, '/'));
