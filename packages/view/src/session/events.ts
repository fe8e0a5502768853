import type { Remarks } from './source.ts';

export interface FrameReport {
  /** In pixels. */
  readonly width: number;
  readonly height: number;
  /** From the request until the picture was shown. */
  readonly milliseconds: number;
  /** Frames in the last second. */
  readonly rate: number;
  /** Whether it was made smaller, for a drag or as a first coarse picture. */
  readonly draft: boolean;
}

export interface SessionEvents {
  frame: FrameReport;
  error: unknown;
  busy: boolean;
  /** Parameters, the pose or settings have changed. */
  change: undefined;
  /** There is another source, and perhaps other parameters. */
  source: undefined;
  remarks: Remarks;
  /** The user has asked for the picture to be saved. */
  save: undefined;
}
