import type { PictureSettings } from './settings.ts';

/** What can be written. Each is also the ending of a file's name. */
export const FORMATS = ['png', 'jpg', 'jpeg', 'webp', 'gif', 'apng'] as const;
export type Format = (typeof FORMATS)[number];

/** A file to be made. */
export interface Output {
  readonly format: Format;
  readonly settings: PictureSettings;
}

/** Whether a format is chosen only for animations, so that it gets the whole of one unless the settings say. */
export const isAlwaysAnimated = (format: Format) => format === 'gif' || format === 'apng';

const asksForFrames = ({ frames, turntable }: PictureSettings) => frames !== undefined || turntable === true;

/** The format of the animated file that takes all the frames, if there is to be one. */
export function animationFormatOf({ format, settings }: Output) {
  return isAlwaysAnimated(format) || (format === 'webp' && asksForFrames(settings)) ? format : undefined;
}

/** Whether frames are asked for in a format that holds only one, so that each needs a file of its own. */
export const needsFilePerFrame = (output: Output) => asksForFrames(output.settings) && !animationFormatOf(output);
