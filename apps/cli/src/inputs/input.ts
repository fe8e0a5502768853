import type { ReadOptions } from '@tercet/files';
import type { DeferredImages } from '@tercet/image/internal';
import type { SceneSubject, Subject } from '@tercet/thumbnail/internal';
import type { ViewDefinition } from '@tercet/view';
import type { RenderSettings } from '../settings.ts';

/** A model, a map, a shader, or a module that exports something which a renderer draws. */
export interface SceneInput extends SceneSubject {
  readonly view?: undefined;
  /** Whether it changes with time, although it has no `duration`. */
  readonly moves?: boolean;
  /** Whether the file chooses its camera, so that `tercet view` follows a change to it. */
  readonly ownCamera?: boolean;
  /** Whether it was probably drawn for a white page, so that a dark one would hide it. */
  readonly isOnWhite?: boolean;
}

/** A module that exports a view or a pixel function. `tercet view` shows its `view`. */
export interface ViewInput extends Subject {
  readonly view: ViewDefinition;
}

export type OpenedInput = SceneInput | ViewInput;

/** Every file must be read with `read`, which holds the limits and notes what the picture is made from. */
export type OpenInput = (
  input: string,
  settings: RenderSettings,
  read: ReadOptions,
  deferred?: DeferredImages,
) => Promise<OpenedInput>;
