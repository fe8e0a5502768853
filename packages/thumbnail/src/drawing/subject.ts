import type { Warning } from '@tercet/files';
import type { Pixmap } from '@tercet/image';
import type { Color, Rectangle } from '@tercet/math';
import type { RenderView } from '@tercet/scene';
import type { Moment, Motion } from '../motion/timeline.ts';
import type { Size } from '../options/settings.ts';

export type Progress = (done: number, total: number) => void;

/** A scene and a camera that are ready to be drawn, with what the renderer should know about them. */
export interface Composition extends Omit<RenderView, 'viewport'> {
  /** Used unless the settings give a number of samples. Default 4. */
  readonly samples?: 1 | 4;
  /** Used unless the settings give a factor. Default 1. */
  readonly supersample?: number;
  /** Used unless the settings give a background. */
  readonly background?: Color;
  /** Whether the scene writes straight alpha, as a pixel shader does, so that it must not be divided by alpha again. */
  readonly straight?: boolean;
  /** Whether its pixels take so long that it should be drawn in small tiles, to show progress. */
  readonly slow?: boolean;
}

/** A request for one frame, or for one tile of it. */
export interface Shot {
  readonly moment: Moment;
  /** Every moment of the output, so that a camera can be placed to see them all. */
  readonly moments: readonly Moment[];
  /** Which of the subject's views is wanted, from 0. */
  readonly view: number;
  /** The size of the whole picture, or of this view's cell in it. */
  readonly size: Size;
  /** The part of the picture that is wanted. */
  readonly region: Rectangle;
  readonly progress: Progress;
}

/** Something to take pictures of: a model here, and in the command also a map, a shader or a module. */
export interface Subject extends Motion {
  /** Its own size, if it has one. A size in the settings comes first. */
  readonly size?: Size;
  /** How many views of it share the picture, each in a cell of its own. Default 1. */
  readonly views?: number;
  readonly warnings?: readonly Warning[];
  /**
   * Gives either a scene to draw, or the finished pixels of the region with straight alpha. The result depends on
   * nothing but the shot, so any machine may draw any frame.
   */
  compose(shot: Shot): Composition | Promise<Composition | Pixmap>;
  dispose?(): void;
}

/** A subject that is always the same scene, which `compose` poses for the moment. */
export interface SceneSubject extends Subject {
  compose(shot: Omit<Shot, 'region' | 'progress'>): Composition;
}
