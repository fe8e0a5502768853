import type { ReadOptions } from '@tercet/files';
import type { Pixmap } from '@tercet/image';
import type { Color, Rectangle } from '@tercet/math';
import type { RenderView } from '@tercet/scene';
import type { ViewDefinition } from '@tercet/view';
import type { Size } from '../flags.ts';
import type { RenderSettings } from '../render/settings.ts';
import type { Progress } from '../render/task.ts';
import type { Moment } from '../render/timeline.ts';

export interface View extends Omit<RenderView, 'viewport'> {
  /** Unless `--samples` says otherwise. Default 4. */
  readonly samples?: 1 | 4;
  /** Unless `--background` says otherwise. */
  readonly background?: Color;
  /** Whether what is drawn has straight alpha already, as a pixel shader's copy does. */
  readonly straight?: boolean;
  /** Whether its pixels take so long that it is drawn in small tiles, to show progress. */
  readonly slow?: boolean;
}

/** One picture, or one tile of it. */
export interface Shot {
  readonly moment: Moment;
  /** All that the output shows, so that a camera can stay still through them. */
  readonly moments: readonly Moment[];
  /** Of the whole picture. */
  readonly size: Size;
  /** The part that is wanted. */
  readonly region: Rectangle;
  /** Draws the region of a scene as the flags say, with the renderer that is kept from one input to the next. */
  render(view: View): Promise<Pixmap>;
  readonly progress: Progress;
}

/** An input that has been opened. */
export interface Subject {
  /** Its own size, if it has one. `--size` comes first. */
  readonly size?: Size;
  /** Of its animation, in seconds. */
  readonly duration?: number;
  readonly warnings?: readonly string[];
  /** What `tercet view` shows. Without it, that is the scene which `draw` asks to have rendered. */
  readonly view?: ViewDefinition;
  /** Whether it changes with time, although it has no `duration`. */
  readonly moves?: boolean;
  /** Whether the file chooses its camera, so that a view follows a change to that. */
  readonly ownCamera?: boolean;
  /** The region's pixels, with straight alpha. They depend on nothing but the shot: any machine may draw any frame. */
  draw(shot: Shot): Promise<Pixmap>;
  dispose?(): void;
}

/** Every file must be read with `read`, which holds the limits and notes what the picture is made from. */
export type OpenSubject = (input: string, settings: RenderSettings, read: ReadOptions) => Promise<Subject>;
