import { dirname } from 'node:path';
import { FileError } from '@tercet/files';
import { writeWhole } from '@tercet/files/internal';
import { encodePng, type Pixmap } from '@tercet/image';
import { encodeFrames, encodeStill, type FrameSource } from '@tercet/thumbnail/internal';
import { needsFilePerFrame } from '@tercet/thumbnail/options';
import { confine, statOf } from '../paths.ts';
import { frameFile, protectSources } from './output-file.ts';
import type { Task } from './task.ts';

/** The files that a task writes. */
export function outputsOf(task: Task, frames: number): string[] {
  if (task.piece || !needsFilePerFrame(task)) return [task.output];
  return Array.from({ length: frames }, (_, frame) => frameFile(task.output, frame));
}

/** Refuses outputs that lie outside a worker's root, or that the picture is made from. */
export function checkOutputs({ confinedTo }: Task, outputs: readonly string[], sources: readonly string[]): void {
  for (const output of outputs) {
    if (confinedTo !== undefined) confine(confinedTo, output);
    protectSources(output, sources);
  }
}

/** Asks for each frame in turn and writes it, to a file of its own or to one animation. */
export async function writeFrames(task: Task, frames: FrameSource, sources: readonly string[]): Promise<string[]> {
  const outputs = outputsOf(task, frames.count);
  checkOutputs(task, outputs, sources);
  for (const [frame, output] of outputs.entries()) {
    const encoding = needsFilePerFrame(task) ? encodeStill(await frames.draw(frame), task) : encodeFrames(frames, task);
    await writeWhole(output, await encoding);
  }
  return outputs;
}

/** Writes one frame or tile for the command that put it on the queue. */
export async function writePiece({ output, piece }: Task, picture: Pixmap): Promise<void> {
  const bytes = encodePng(picture);
  // Writing would make the folder again, and nobody would be left to remove it.
  if (piece?.temporary && !statOf(dirname(output))) {
    throw new FileError('unwritable', output, 'its folder is missing: the command has ended, or has other storage');
  }
  await writeWhole(output, bytes);
}
