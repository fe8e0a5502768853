import type { RunOptions } from '../measure.ts';
import { compile } from './compile.ts';
import { garbage } from './garbage.ts';
import { scaling, threads } from './growth.ts';
import { meshing } from './meshing.ts';
import { newGlyphs } from './new-glyphs.ts';
import { pixels } from './pixels.ts';
import { scenes } from './scenes.ts';
import { scroll } from './scroll.ts';
import { size } from './size.ts';
import { thumbnailer } from './thumbnailer.ts';

/** The figures that have no peer in the same run. Each prints its own lines. */
export const REPORTS: Record<string, (options: RunOptions) => Promise<void>> = {
  threads,
  scaling,
  compile,
  glyphs: newGlyphs,
  size,
  pixels,
  scroll,
  scenes,
  garbage,
  meshing,
  thumbnailer,
};
