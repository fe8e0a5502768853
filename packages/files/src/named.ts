import { FileError } from './error.ts';

/** The item of a file that a user asks for, by its name or else by its index. The error lists what there is. */
export function named<Item extends { readonly name: string }>(
  items: readonly Item[],
  key: string | number,
  what: string,
  file: string,
): Item {
  const found = items.find(({ name }) => name === key) ?? (/^\d+$/.test(`${key}`) ? items[+key] : undefined);
  if (found) return found;
  const choices = items.map(({ name }, index) => (name ? `${index} "${name}"` : index)).join(', ');
  throw new FileError('not-found', file, `has no ${what} "${key}"; it has ${choices || 'none'}`);
}
