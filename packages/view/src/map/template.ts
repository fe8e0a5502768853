import { loadImage } from '@tercet/image';
import type { TileAddress, TileProvider } from './tile-cache.ts';

/** Loads tiles from a URL or a path with `{z}`, `{x}` and `{y}` or `{-y}` in it. */
export function fromTemplate(template: string, timeout: number): TileProvider {
  if (![/\{z\}/, /\{x\}/, /\{-?y\}/].every((field) => field.test(template)))
    throw new TypeError(`A tile template needs {z}, {x} and {y}: ${template}`);
  const addressOf = ({ z, x, y }: TileAddress) => {
    const fields: Record<string, number> = { z, x, y, '-y': 2 ** z - 1 - y };
    return template.replace(/\{(z|x|-?y)\}/g, (_, name) => String(fields[name]));
  };
  return {
    timeout,
    load: (tile, signal) => loadImage(addressOf(tile), { signal }),
    // A query or a user's name may hold a secret, which does not belong in a message.
    nameOf: (tile) => addressOf(tile).replace(/\?.*|(?<=\/\/)[^/]*@/g, ''),
  };
}
