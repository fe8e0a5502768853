import {
  DEFAULT_FPS,
  DEFAULT_SIZE,
  MOST_FRAMES,
  type PictureSettings,
  TURNTABLE_FRAMES,
} from '@tercet/thumbnail/options';
import { InvalidArgumentError, Option } from 'commander';
import { color, decimal, nonEmpty, oneOf, type ReadFlags, size, wholeNumber } from './flags.ts';

/** What `tercet render` writes. Each is the ending of a file's name. */
export const FORMATS = ['png', 'jpg', 'jpeg', 'webp', 'gif', 'apng'] as const;

/** The flags that decide what the work may take. */
export interface WorkFlags {
  readonly threads?: number;
  /** Seconds. */
  readonly timeout?: number;
}

export interface RenderSettings extends PictureSettings, WorkFlags, ReadFlags {
  /** Whether a warning is a failure. */
  readonly strict?: boolean;
}

function option(group: string, flags: string, description: string, parse?: (text: string) => unknown): Option {
  const made = new Option(flags, description).helpGroup(`${group}:`);
  return parse ? made.argParser(parse) : made;
}

export const upOption = () =>
  option('Models', '--up <y|z>', 'the axis that points up in the file (default: z for STL, else y)', oneOf('y', 'z'));

/** A flag for each of `PictureSettings`. One that is listed here also reaches batches and the queue. */
export const pictureOptions = (): Option[] => [
  option('Picture', '--size <WxH>', `in pixels (default: ${DEFAULT_SIZE.join('x')})`, size),
  option('Picture', '--samples <1|4>', 'samples to a pixel (default: 4 for models)', oneOf(1, 4)),
  option(
    'Picture',
    '--supersample <N>',
    'draw N times as wide and as tall, and shrink (default: 1)',
    wholeNumber(1, 8),
  ),
  option('Picture', '--fxaa', 'smooth the edges of the finished picture'),
  option('Picture', '--bit-depth <8|16>', 'bits in each channel of a PNG (default: 8)', oneOf(8, 16)),
  option('Picture', '--output-quality <1-100>', 'of a JPEG or WebP file (default: 90)', wholeNumber(1, 100)),
  option('Picture', '--background <color>', 'a CSS colour (default: transparent)', color),
  option('Picture', '--backend <cpu|webgpu>', 'webgpu needs the webgpu package (default: cpu)', oneOf('cpu', 'webgpu')),
  option('Models', '--yaw <degrees>', 'look from this far to the right of the front', decimal(-360, 360)),
  option('Models', '--pitch <degrees>', 'look from this far above', decimal(-90, 90)),
  option('Models', '--camera <name|index>', "look through one of the file's cameras", nonEmpty).conflicts([
    'yaw',
    'pitch',
    'turntable',
  ]),
  upOption(),
  option('Models', '--environment <file>', 'a Radiance .hdr file to light by (default: a studio)', nonEmpty),
  option('Motion', '--time <seconds>', 'the moment to draw, or of the first frame (default: 0)', decimal(-1e9, 1e9)),
  option('Motion', '--animation <name|index>', 'the animation to play (default: the first)', nonEmpty),
  option(
    'Motion',
    '--frames <N>',
    'write N frames: one animation, or name-0000.png and so on',
    wholeNumber(1, MOST_FRAMES),
  ),
  option(
    'Motion',
    '--fps <N>',
    `frames a second (default: ${DEFAULT_FPS}, or to span the animation)`,
    decimal(0.01, 1e3),
  ),
  option('Motion', '--turntable', `turn the model once, over --frames or ${TURNTABLE_FRAMES} frames`),
];

export const workOptions = (defaultTimeout: number | 'none'): Option[] => [
  option('Work', '--threads <N>', 'threads of the CPU backend (default: one for each core)', wholeNumber(1, 64)),
  option(
    'Work',
    '--timeout <seconds>',
    `give up on an input after this long (default: ${defaultTimeout})`,
    decimal(0.001, 2e6),
  ),
];

/** The picture settings among some values, in a fixed order, each held to the rules of its flag. */
export function pictureSettings(values: object): PictureSettings {
  const checked = pictureOptions().flatMap((flag) => {
    const value = (values as Record<string, unknown>)[flag.attributeName()];
    if (value === undefined) return [];
    const text = Array.isArray(value) ? value.join('x') : String(value);
    try {
      return [[flag.attributeName(), flag.parseArg ? flag.parseArg(text, undefined) : value === true]];
    } catch (error) {
      throw error instanceof InvalidArgumentError ? new Error(`${flag.long} is invalid. ${error.message}`) : error;
    }
  });
  return Object.fromEntries(checked);
}
