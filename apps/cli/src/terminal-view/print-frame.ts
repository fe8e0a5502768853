import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { encodeTerminal, loadImage } from '@tercet/image';
import { renderOne } from '../batch/render-one.ts';
import type { TerminalFlags } from '../flags.ts';
import type { RenderSettings } from '../settings.ts';
import { colorsOf, fitImage } from './cells.ts';

/** This many lines are left free for the command and the next prompt. */
const SPARE_LINES = 2;

/** Runs `tercet render --terminal`. It prints the picture that would go to a file, shrunk to fit the terminal. */
export async function printFrame(input: string, settings: RenderSettings, colors: TerminalFlags['colors']) {
  const folder = mkdtempSync(join(tmpdir(), 'tercet-'));
  try {
    const output = join(folder, 'frame.png');
    await renderOne(input, { output }, settings);
    if (process.exitCode) return;
    const image = await loadImage(output, { limits: settings.limit });
    const { stdout, env } = process;
    const width = stdout.columns || Number(env.COLUMNS) || 80;
    const height = 2 * Math.max(1, (stdout.rows || Number(env.LINES) || 24) - SPARE_LINES);
    const fits = settings.size ? !stdout.isTTY || image.width <= width : image.width <= width && image.height <= height;
    const shown = fits ? image : fitImage(image, width, settings.size ? image.height : height);
    stdout.write(encodeTerminal(shown, { colors: colors ?? colorsOf(env) }));
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
