import { extname } from 'node:path';
import { isEstablishedKind } from '../inputs/kinds.ts';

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
 * and then `a.glb.2.png`. An input keeps the short name that an earlier batch gave it, and `a.stl` keeps it beside `a.step`.
 */
export function outputNames(inputs: readonly string[], { extension, ownerOf }: Naming): string[] {
  const stems = inputs.map((input) => input.slice(0, input.length - extname(input).length));
  const claims = new Map<string, string[]>();
  for (const [index, stem] of stems.map(folded).entries())
    claims.set(stem, [...(claims.get(stem) ?? []), inputs[index]]);
  const hasBestClaim = (index: number) => {
    const all = claims.get(folded(stems[index])) ?? [];
    return all.length === 1 || (isEstablishedKind(inputs[index]) && all.filter(isEstablishedKind).length === 1);
  };

  const given = new Set<string>();
  return inputs.map((input, index) => {
    const mayBeShort = hasBestClaim(index) || ownerOf(`${stems[index]}.${extension}`, index) === 'this';
    for (let attempt = mayBeShort ? 0 : 1; ; attempt++) {
      const name = `${[stems[index], input][attempt] ?? `${input}.${attempt}`}.${extension}`;
      if (given.has(folded(name)) || ownerOf(name, index) === 'another') continue;
      given.add(folded(name));
      return name;
    }
  });
}
