import type { Warning } from '@tercet/files';
import type { Rectangle } from '@tercet/math';
import type { Progress } from '@tercet/thumbnail/internal';
import type { Format } from '@tercet/thumbnail/options';
import type { RenderSettings } from '../settings.ts';

/** One frame of a sequence, or one tile of a poster. */
export interface Piece {
  readonly frame: number;
  readonly tile?: Rectangle;
  /** Whether it goes to a folder that the command has made, and removes again when it ends. */
  readonly temporary?: boolean;
}

/** An input to draw and where its picture goes. It is plain data, so that it can be sent to another process. */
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
  /** The files that were written. There are none if `--strict` refused a warning. */
  readonly outputs: readonly string[];
  /** Each file that was read, with the stamp that it had just before. */
  readonly sources: Readonly<Record<string, string>>;
  readonly warnings: readonly Warning[];
  /** For a piece, the rate that the frames are meant for. */
  readonly fps?: number;
}

/** Something that carries out tasks: this process, a child of it, or the workers of a queue. */
export interface Runner {
  /** How many tasks may be under way at once. It drops to 0 if no more can be run. */
  readonly capacity: number;
  run(task: Task, progress?: Progress): Promise<Outcome>;
  close(): Promise<void>;
}
