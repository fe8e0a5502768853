import { dirname } from 'node:path';
import { FileError } from '@tercet/files';
import { writeWhole } from '@tercet/files/internal';
import { encodeGif, encodePng, type Pixmap } from '@tercet/image';
import { isSequence } from '@tercet/thumbnail/internal';
import { confine, statOf } from '../paths.ts';
import { frameFile, protectSources } from './output-file.ts';
import type { Task } from './task.ts';

/** Browsers slow down a GIF that is faster. */
const MOST_GIF_FPS = 50;

/** The files that a task writes. */
export function outputsOf({ output, format, settings, piece }: Task, frames: number): string[] {
  if (piece || format === 'gif' || !isSequence(settings, false)) return [output];
  return Array.from({ length: frames }, (_, frame) => frameFile(output, frame));
}

/** Asks for each frame in turn and writes it, to a PNG of its own or to one GIF. */
export async function writeFrames(
  task: Task,
  { frames, fps, sources }: { frames: number; fps: number; sources: readonly string[] },
  draw: (frame: number) => Promise<Pixmap>,
): Promise<string[]> {
  const outputs = outputsOf(task, frames);
  for (const output of outputs) {
    if (task.confinedTo !== undefined) confine(task.confinedTo, output);
    protectSources(output, sources);
  }
  if (task.format === 'gif' && !task.piece) {
    const pictures: Pixmap[] = [];
    while (pictures.length < frames) pictures.push(await draw(pictures.length));
    await writeWhole(task.output, await encodeGif(pictures, { fps: Math.max(0.01, Math.min(MOST_GIF_FPS, fps)) }));
    return outputs;
  }
  for (const [frame, output] of outputs.entries()) {
    const bytes = encodePng(await draw(frame));
    // Writing would make the folder again, and nobody would be left to remove it.
    if (task.piece?.temporary && !statOf(dirname(output))) {
      throw new FileError('unwritable', output, 'its folder is missing: the command has ended, or has other storage');
    }
    await writeWhole(output, bytes);
  }
  return outputs;
}
