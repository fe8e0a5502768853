import type { Rectangle } from '@tercet/math';
import type { Format } from './output-file.ts';
import type { RenderSettings } from './settings.ts';

/** One frame of a sequence, or one tile of a poster. */
export interface Piece {
  readonly frame: number;
  readonly tile?: Rectangle;
}

/** An input to draw and where its picture goes. Plain data: it crosses into other processes. */
export interface Task {
  readonly input: string;
  readonly output: string;
  readonly format: Format;
  readonly settings: RenderSettings;
  /** Draw only this, and write it to `output` as a PNG. */
  readonly piece?: Piece;
  /** Write nothing outside this folder. */
  readonly confinedTo?: string;
}

export interface Outcome {
  readonly outputs: readonly string[];
  /** Each file that was read, with its stamp from before that. */
  readonly sources: Readonly<Record<string, string>>;
  readonly warnings: readonly string[];
  /** The rate that the frames are meant for. */
  readonly fps: number;
}

export type Progress = (done: number, total: number) => void;

/** Something that carries out tasks: this process, a child of it, or the workers of a queue. */
export interface Runner {
  /** How many tasks may be under way at once. It drops to 0 if no more can be run. */
  readonly capacity: number;
  run(task: Task, progress?: Progress): Promise<Outcome>;
  close(): Promise<void>;
}

/** An error as plain data. */
export interface Failure {
  readonly name: string;
  readonly message: string;
}

export const failureOf = (error: unknown): Failure =>
  error instanceof Error ? { name: error.name, message: error.message } : { name: 'Error', message: String(error) };

export const errorOf = ({ name, message }: Failure): Error => Object.assign(new Error(message), { name });

/** Whether an error is a file's fault. It then names the file, and has left the process in order. */
export const blamesFile = (error: unknown): boolean => ['FileError', 'ShaderError'].includes(failureOf(error).name);
