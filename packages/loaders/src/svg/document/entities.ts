import type { Reading } from '../../reading/reading.ts';

const DECLARATION = /<!ENTITY\s+([\w.:-]+)\s+(?:"([^"]*)"|'([^']*)'|SYSTEM|PUBLIC)/g;
/** Characters that entities may add to a file. Editors use them for a few namespaces and styles. */
const MAX_GROWTH = 2 ** 22;
const MAX_DEPTH = 8;

/** Expands the entities that a file declares in its own text. Those that name another file expand to nothing. */
export function expandEntities(text: string, reading: Reading): string {
  const start = text.indexOf('<!ENTITY');
  const length = start < 0 ? -1 : text.slice(start).search(/\]\s*>/);
  if (length < 0) return text;
  const entities = new Map<string, string>();
  for (const [, name, double, single] of text.slice(start, start + length).matchAll(DECLARATION)) {
    const value = double ?? single;
    if (value === undefined) reading.warn('unsupported-element', `the external entity "${name}" is not read`);
    if (!entities.has(name)) entities.set(name, value ?? '');
  }
  let growth = 0;
  const expand = (part: string, depth: number): string =>
    part.replace(/&([\w.:-]+);/g, (reference, name) => {
      const value = entities.get(name);
      if (value === undefined) return reference;
      growth += value.length;
      if (growth > MAX_GROWTH || depth > MAX_DEPTH) {
        throw reading.fault('limit', `its entities expand past ${MAX_GROWTH} characters or ${MAX_DEPTH} levels`);
      }
      return expand(value, depth + 1);
    });
  return text.slice(0, start + length) + expand(text.slice(start + length), 1);
}
