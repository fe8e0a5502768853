import { dirname } from 'node:path';
import { FileError } from '@tercet/files';
import { writeWhole } from '@tercet/files/internal';
import { encodeImage, type ImageFormat, type Pixmap, saveAnimation } from '@tercet/image';
import { isSequence } from '@tercet/thumbnail/internal';
import { confine, statOf } from '../paths.ts';
import { animationFormatOf, type Format, frameFile, protectSources } from './output-file.ts';
import type { Task } from './task.ts';

/** Browsers slow down an animation that is faster. */
const MOST_FPS = { gif: 50, apng: 90, webp: 90 };
const STILL_FORMATS: Partial<Record<Format, ImageFormat>> = { jpg: 'jpeg', jpeg: 'jpeg', webp: 'webp' };

/** The files that a task writes. */
export function outputsOf(task: Task, frames: number): string[] {
  if (task.piece || animationFormatOf(task) || !isSequence(task.settings, false)) return [task.output];
  return Array.from({ length: frames }, (_, frame) => frameFile(task.output, frame));
}

/** Asks for each frame in turn and writes it, to a file of its own or to one animation. */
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
  const quality = task.settings.outputQuality;
  const format = task.piece ? undefined : animationFormatOf(task);
  if (format) {
    const pictures: Pixmap[] = [];
    while (pictures.length < frames) pictures.push(await draw(pictures.length));
    await saveAnimation(task.output, pictures, {
      format,
      quality,
      fps: Math.max(0.01, Math.min(MOST_FPS[format], fps)),
    });
    return outputs;
  }
  for (const [frame, output] of outputs.entries()) {
    const bytes = await encodeImage(await draw(frame), {
      format: task.piece ? 'png' : STILL_FORMATS[task.format],
      quality,
    });
    // Writing would make the folder again, and nobody would be left to remove it.
    if (task.piece?.temporary && !statOf(dirname(output))) {
      throw new FileError('unwritable', output, 'its folder is missing: the command has ended, or has other storage');
    }
    await writeWhole(output, bytes);
  }
  return outputs;
}
