import {
  CONFLICTS,
  DEFAULT_FOV,
  DEFAULT_FPS,
  DEFAULT_SIZE,
  LOOK_NAMES,
  type PictureSettings,
  RULES,
  SIDES,
  TIMEOUT_RULE,
  TURNTABLE_FRAMES,
  UP_DIRECTIONS,
} from '@tercet/thumbnail/options';
import { InvalidArgumentError, Option } from 'commander';
import { byRule, nonEmpty, type ReadFlags, size } from './flags.ts';

/** The flags that limit the threads and the time that drawing may use. */
export interface WorkFlags {
  readonly threads?: number;
  /** In seconds. */
  readonly timeout?: number;
}

export interface RenderSettings extends PictureSettings, WorkFlags, ReadFlags {
  /** Whether a warning is a failure. */
  readonly strict?: boolean;
  /** Whether the picture is for a view, in which the user may enlarge it. No flag sets this. */
  readonly zoomable?: boolean;
}

type Flag = readonly [group: string, flags: string, description: string];

/**
 * A flag for each of `PictureSettings`. One that is listed here also reaches batches and the queue. `.tercet-batch`
 * records them in this order, so to reorder them is to make every stored batch out of date.
 */
const PICTURE_FLAGS: readonly Flag[] = [
  ['Picture', '--size <WxH>', `in pixels (default: ${DEFAULT_SIZE.join('x')})`],
  ['Picture', '--samples <1|4>', 'samples in each pixel (default: 4 for models)'],
  ['Picture', '--supersample <N>', 'draw N times as wide and as tall, and shrink (default: 1)'],
  ['Picture', '--fxaa', 'smooth the edges of the finished picture'],
  ['Picture', '--bit-depth <8|16>', 'bits in each channel of a PNG (default: 8)'],
  ['Picture', '--output-quality <1-100>', 'of a JPEG or WebP file (default: 90)'],
  ['Picture', '--background <color>', 'a CSS colour (default: transparent)'],
  ['Picture', '--backend <cpu|webgpu>', 'webgpu needs the webgpu package (default: cpu)'],
  ['Framing', '--yaw <degrees>', 'look from this far to the right of the front'],
  ['Framing', '--pitch <degrees>', 'look from this far above'],
  ['Framing', '--fov <degrees>', `the vertical angle of view (default: ${DEFAULT_FOV})`],
  ['Framing', '--ortho', 'draw without perspective'],
  ['Framing', '--margin <share>', 'how much of the picture is left free at each side (default: by the look)'],
  ['Framing', '--fit <main|all>', 'whether to frame stray parts too (default: main)'],
  ['Framing', '--views <N|sides>', `a sheet of several sides: a number, or some of ${SIDES.join(',')}`],
  ['Framing', '--camera <name|index>', "look through one of the file's cameras"],
  ['Framing', '--scene <name|index>', "which of a glTF file's scenes to draw (default: the file's choice)"],
  ['Framing', `--up <${UP_DIRECTIONS.join('|')}>`, "what points up in the file (default: the format's own)"],
  ['Look', `--look <${LOOK_NAMES.join('|')}>`, 'the style of the picture (default: plain; studio for thumbnails)'],
  ['Look', '--quality <draft|normal|best>', 'trade speed for a finer picture (default: normal)'],
  ['Look', '--exposure <factor>', 'multiply the light (default: 1)'],
  ['Look', '--color <color>', 'paint the whole model in a CSS colour'],
  ['Look', '--variant <name|index>', "one of a glTF file's material variants"],
  ['Look', '--edges', 'outline creases and silhouettes'],
  ['Look', '--no-edges', 'leave out the edges that a look would draw'],
  ['Look', '--point-size <pixels>', 'how wide points are'],
  ['Look', '--lights <file|studio>', "whether the file's own lights shine (default: file in the plain look)"],
  ['Look', '--environment <file>', 'a Radiance .hdr file to light by (default: a studio)'],
  ['Motion', '--time <seconds>', 'the moment to draw, or of the first frame (default: 0)'],
  ['Motion', '--animation <name|index>', 'the animation to play, or none (default: the first)'],
  ['Motion', '--frames <N>', 'write N frames: one animated file, or name-0000.png and so on'],
  ['Motion', '--fps <N>', `frames a second (default: ${DEFAULT_FPS}, or to span the animation)`],
  ['Motion', '--turntable', `turn the model once, over --frames or ${TURNTABLE_FRAMES} frames`],
];

function parserOf(name: string): (text: string) => unknown {
  if (name === 'size') return size;
  if (name === 'timeout') return byRule(TIMEOUT_RULE);
  // A name that looks like a number stays text, since a file may well call an animation "2".
  return ['camera', 'animation', 'scene', 'variant'].includes(name)
    ? nonEmpty
    : byRule(RULES[name as keyof typeof RULES]);
}

function optionOf([group, flags, description]: Flag): Option {
  const option = new Option(flags, description).helpGroup(`${group}:`);
  const name = option.attributeName();
  option.conflicts([...(CONFLICTS[name as keyof typeof CONFLICTS] ?? [])]);
  return option.required ? option.argParser(parserOf(name)) : option;
}

export const pictureOptions = (): Option[] => PICTURE_FLAGS.map(optionOf);

export const workOptions = (defaultTimeout: number | 'none'): Option[] => [
  optionOf(['Work', '--threads <N>', 'threads of the CPU backend (default: one for each core)']),
  optionOf(['Work', '--timeout <seconds>', `give up on an input after this long (default: ${defaultTimeout})`]),
];

/** Picks the picture settings out of an object, in a fixed order, and checks each as its flag would. */
export function pictureSettings(values: object): PictureSettings {
  const checked = pictureOptions().flatMap((flag) => {
    const value = (values as Record<string, unknown>)[flag.attributeName()];
    if (value === undefined) return [];
    const text = flag.long === '--size' && Array.isArray(value) ? value.join('x') : String(value);
    try {
      return [[flag.attributeName(), flag.parseArg ? flag.parseArg(text, undefined) : value === true]];
    } catch (error) {
      throw error instanceof InvalidArgumentError ? new Error(`${flag.long} is invalid. ${error.message}`) : error;
    }
  });
  return Object.fromEntries(checked);
}
