import { type Backdrop, type Look, PLAIN_LOOK } from './source.ts';

/** The settings that keys change. */
export interface Settings {
  readonly look: Look;
  /** The share of the screen's pixels on each side. */
  readonly resolution: number;
  /** The one that the user has chosen, if any. */
  readonly backdrop?: Backdrop;
  readonly playing: boolean;
  readonly spinning: boolean;
  /** Whether rotating moves the lamp in place of the camera. */
  readonly aiming: boolean;
  readonly showsRate: boolean;
  readonly showsHelp: boolean;
}

export const FIRST_SETTINGS: Settings = {
  look: PLAIN_LOOK,
  resolution: 1,
  playing: true,
  spinning: false,
  aiming: false,
  showsRate: false,
  showsHelp: false,
};
