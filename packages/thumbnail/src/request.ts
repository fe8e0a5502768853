import type { FileSource, ReadOptions } from '@tercet/files';
import { resolveLimits } from '@tercet/files/internal';
import { FORMATS, type Format, needsFilePerFrame } from './options/formats.ts';
import { CONFLICTS, checkValue, choiceOf, RULES, TIMEOUT_RULE, wholeNumberIn } from './options/rules.ts';
import type { DrawSettings } from './options/settings.ts';

/** Those that are also flags of `tercet thumbnail` mean the same as there. */
export interface ThumbnailOptions extends Omit<DrawSettings, 'size'>, Omit<ReadOptions, 'onRead'> {
  /** In pixels. The default is 800 × 600. If only one side is given, the picture is square. */
  readonly width?: number;
  readonly height?: number;
  /** Default `'png'`. Frames need `'gif'`, `'apng'` or `'webp'`. */
  readonly format?: Format;
  /** After this many seconds the work is stopped, with a `ThumbnailError`. */
  readonly timeout?: number;
}

/** Options that have been checked, and sorted by what they are for. */
export interface Request {
  readonly format: Format;
  readonly settings: DrawSettings;
  readonly read: Omit<ReadOptions, 'signal'>;
  readonly timeout: number | undefined;
  readonly signal: AbortSignal | undefined;
}

const SIDE = /* @__PURE__ */ wholeNumberIn(1, 1e9);

function checkSettings(settings: Record<string, unknown>): void {
  const isGiven = (name: string) => settings[name] !== undefined && settings[name] !== false;
  for (const [name, value] of Object.entries(settings)) {
    if (!Object.hasOwn(RULES, name)) throw new RangeError(`There is no option called "${name}"`);
    checkValue(name, value, RULES[name as keyof typeof RULES]);
    const other = isGiven(name) && CONFLICTS[name as keyof typeof RULES]?.find(isGiven);
    if (other) throw new RangeError(`${name} cannot be used with ${other}`);
  }
}

/** Checks a caller's options, so that a mistake in them is found at once and is not blamed on the file. */
export function requestOf(options: ThumbnailOptions): Request {
  const { width, height = width, format = 'png', timeout, signal, ...others } = options;
  const { name, limits, root, allowUrls, files, ...given } = others;
  checkValue('width', width, SIDE);
  checkValue('height', height, SIDE);
  checkValue('format', format, choiceOf(...FORMATS));
  checkValue('timeout', timeout, TIMEOUT_RULE);
  checkSettings(given);
  resolveLimits(limits);
  const size = height === undefined ? undefined : ([width ?? height, height] as const);
  const settings = { ...given, look: given.look ?? 'studio', size };
  if (needsFilePerFrame({ format, settings })) {
    throw new RangeError(`A ${format} file holds one frame: for more, set format to 'webp', 'apng' or 'gif'`);
  }
  return { format, settings, read: { name, limits, root, allowUrls, files }, timeout, signal };
}

export function isFileSource(source: unknown): source is FileSource {
  const isContent = ArrayBuffer.isView(source) || source instanceof ArrayBuffer || source instanceof Blob;
  return isContent || typeof source === 'string' || source instanceof URL;
}
