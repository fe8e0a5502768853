import { extname } from 'node:path';
import { FileError } from '@tercet/files';
import { FORMATS, type Format } from '@tercet/thumbnail/options';
import { statOf } from '../paths.ts';

/** Returns the format that an output's extension names. A device or a pipe, such as /dev/stdout, gets the first. */
export function formatAmong<const Name extends string>(output: string, formats: readonly Name[]): Name {
  const stats = statOf(output);
  if (stats?.isDirectory()) throw new FileError('unwritable', output, 'is a folder, not a file');
  const format = formats.find((name) => extname(output).toLowerCase() === `.${name}`);
  if (format) return format;
  if (output === '/dev/stdout' || (stats && !stats.isFile())) return formats[0];
  const endings = formats.map((name) => `.${name}`).join(' or ');
  throw new FileError('unsupported', output, `the name of the output must end in ${endings}`);
}

export const formatOf = (output: string, formats: readonly Format[] = FORMATS) => formatAmong(output, formats);

/** Names the file of one frame: frame 7 of `walk.png` is `walk-0007.png`. */
export function frameFile(output: string, frame: number): string {
  const extension = extname(output);
  return `${output.slice(0, output.length - extension.length)}-${String(frame).padStart(4, '0')}${extension}`;
}

/** Refuses an output that is, under whatever name, one of the files that the picture is made from. */
export function protectSources(output: string, sources: Iterable<string>): void {
  const target = statOf(output);
  if (!target?.isFile()) return;
  for (const source of sources) {
    const stats = statOf(source);
    if (stats?.ino === target.ino && stats.dev === target.dev) {
      throw new FileError('unwritable', output, 'the output is made from this file, so it is not overwritten');
    }
  }
}
