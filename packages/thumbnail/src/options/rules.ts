import { parseColor } from '@tercet/math';
import { type DrawSettings, LOOK_NAMES, MOST_FRAMES, SIDES, UP_DIRECTIONS } from './settings.ts';

/** The values that a setting may have. The function and the command hold their input to the same rules. */
export interface Rule {
  /** Completes the sentence "Expected …". */
  readonly expected: string;
  accepts(value: unknown): boolean;
}

export const numberIn = (least: number, most: number): Rule => ({
  expected: `a number from ${least} to ${most}`,
  accepts: (value) => typeof value === 'number' && value >= least && value <= most,
});

export const wholeNumberIn = (least: number, most: number): Rule => ({
  expected: `a whole number from ${least} to ${most}`,
  accepts: (value) => Number.isInteger(value) && numberIn(least, most).accepts(value),
});

export const choiceOf = (...choices: readonly unknown[]): Rule => ({
  expected: choices.join(' or '),
  accepts: (value) => choices.includes(value),
});

/** Refuses a value that a rule does not accept. `undefined` means that none was given. */
export function checkValue(name: string, value: unknown, rule: Rule): void {
  if (value === undefined || rule.accepts(value)) return;
  throw new RangeError(`${name} must be ${rule.expected}, not ${typeof value === 'string' ? `"${value}"` : value}`);
}

const SWITCH = choiceOf(true, false);
const NAME: Rule = { expected: 'a name', accepts: (value) => typeof value === 'string' && value !== '' };
const NAME_OR_INDEX: Rule = {
  expected: 'a name',
  accepts: (value) => NAME.accepts(value) || (Number.isInteger(value) && Number(value) >= 0),
};

const COLOR: Rule = {
  expected: 'a CSS colour, such as white, "#20242c" or transparent',
  accepts(value) {
    try {
      return typeof value === 'string' && parseColor(value) !== undefined;
    } catch {
      return false;
    }
  },
};

const MOST_VIEWS = 12;
const VIEWS: Rule = {
  expected: `a number from 1 to ${SIDES.length}, or a list of ${SIDES.join(', ')}`,
  accepts: (value) =>
    Array.isArray(value)
      ? wholeNumberIn(1, MOST_VIEWS).accepts(value.length) && value.every((side) => SIDES.includes(side))
      : wholeNumberIn(1, SIDES.length).accepts(value),
};

/** The longest time that a timer can hold is about 24 days. */
export const TIMEOUT_RULE = numberIn(0.001, 2e6);

export const RULES: Readonly<Record<Exclude<keyof DrawSettings, 'size'>, Rule>> = {
  samples: choiceOf(1, 4),
  supersample: wholeNumberIn(1, 8),
  fxaa: SWITCH,
  bitDepth: choiceOf(8, 16),
  outputQuality: wholeNumberIn(1, 100),
  background: COLOR,
  backend: choiceOf('cpu', 'webgpu'),
  look: choiceOf(...LOOK_NAMES),
  quality: choiceOf('draft', 'normal', 'best'),
  exposure: numberIn(0.001, 1000),
  color: COLOR,
  edges: SWITCH,
  pointSize: numberIn(0.1, 1000),
  lights: choiceOf('file', 'studio'),
  environment: NAME,
  yaw: numberIn(-360, 360),
  pitch: numberIn(-90, 90),
  fov: numberIn(1, 150),
  ortho: SWITCH,
  margin: numberIn(0, 0.45),
  fit: choiceOf('main', 'all'),
  views: VIEWS,
  camera: NAME_OR_INDEX,
  scene: NAME_OR_INDEX,
  variant: NAME_OR_INDEX,
  up: choiceOf(...UP_DIRECTIONS),
  time: numberIn(-1e9, 1e9),
  animation: NAME_OR_INDEX,
  frames: wholeNumberIn(1, MOST_FRAMES),
  fps: numberIn(0.01, 1e3),
  turntable: SWITCH,
  threads: wholeNumberIn(1, 64),
};

/** For some settings, the others that cannot be given with them. */
export const CONFLICTS: Partial<Record<keyof typeof RULES, readonly (keyof typeof RULES)[]>> = {
  camera: ['yaw', 'pitch', 'turntable', 'fov', 'ortho', 'margin', 'views'],
  ortho: ['fov'],
};
