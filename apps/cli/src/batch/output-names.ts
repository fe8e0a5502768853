import { extname } from 'node:path';

export type Owner = 'this' | 'another' | 'none';

export interface Naming {
  readonly extension: string;
  /** Says whether an earlier batch gave this name to the input with this index, to another input, or to none. */
  ownerOf(name: string, index: number): Owner;
}

/** Folds case and Unicode forms, since some file systems treat such names as one. */
export const folded = (name: string): string => name.normalize().toLowerCase();

/**
 * Gives each input an output name of its own: `a.png` for `a.glb`, but `a.glb.png` and `a.obj.png` if both want it,
 * and then `a.glb.2.png`. An input keeps the short name that an earlier batch gave it.
 */
export function outputNames(inputs: readonly string[], { extension, ownerOf }: Naming): string[] {
  const stems = inputs.map((input) => input.slice(0, input.length - extname(input).length));
  const wanted = new Map<string, number>();
  for (const stem of stems.map(folded)) wanted.set(stem, (wanted.get(stem) ?? 0) + 1);

  const given = new Set<string>();
  return inputs.map((input, index) => {
    const mayBeShort =
      wanted.get(folded(stems[index])) === 1 || ownerOf(`${stems[index]}.${extension}`, index) === 'this';
    for (let attempt = mayBeShort ? 0 : 1; ; attempt++) {
      const name = `${[stems[index], input][attempt] ?? `${input}.${attempt}`}.${extension}`;
      if (given.has(folded(name)) || ownerOf(name, index) === 'another') continue;
      given.add(folded(name));
      return name;
    }
  });
}
