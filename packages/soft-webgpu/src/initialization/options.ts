import { MAX_THREADS } from '@tercet/cpu-engine/internal';

export interface Options {
  /** The seconds that a pass may take before its device is lost. */
  readonly timeout: number;
  /** Missing for the engine's default. */
  readonly threads?: number;
}

const DEFAULT_TIMEOUT = 60;
/** A timer that is set for longer than this many seconds fires at once. */
const LONGEST_TIMEOUT = 2_000_000;

/** They mean nothing here, but a program that was written for npm's `webgpu` may pass them. */
const DAWN_FLAGS = [
  'adapter',
  'backend',
  'dlldir',
  'verbose',
  'validate',
  'enable-dawn-features',
  'disable-dawn-features',
];

/** Reads the list that `create` takes. */
export function parseOptions(flags: readonly string[]): Options {
  let timeout = DEFAULT_TIMEOUT;
  let threads: number | undefined;
  for (const flag of flags) {
    const [name, text] = flag.split('=', 2).map((part) => part.trim());
    const value = text ? Number(text) : Number.NaN;
    if (name === 'timeout') {
      if (!(value > 0)) throw new TypeError(`'${flag}': give the seconds, as in 'timeout=10', or 'timeout=Infinity'.`);
      timeout = value > LONGEST_TIMEOUT ? Infinity : value;
    } else if (name === 'threads') {
      if (!Number.isInteger(value) || value < 0 || value > MAX_THREADS) {
        throw new TypeError(`'${flag}': give a whole number from 0 to ${MAX_THREADS}, as in 'threads=4'.`);
      }
      threads = value;
    } else if (!DAWN_FLAGS.includes(name)) {
      console.warn(`create: '${flag}' is ignored. The options are 'timeout=SECONDS' and 'threads=COUNT'.`);
    }
  }
  return { timeout, threads };
}
