/**
 * Picks `count` scenes from each folder of the list, evenly spaced, for a target that has no time for them all.
 * Targets with different `turn`s start at different places, so that together they cover more.
 */
export function spreadOf(names: Iterable<string>, count: number, turn: number): Set<string> {
  const folders = new Map<string, string[]>();
  for (const name of names) {
    const [folder] = name.split('/');
    folders.set(folder, [...(folders.get(folder) ?? []), name]);
  }
  const pick = (scenes: string[]) =>
    Array.from({ length: count }, (_, i) => scenes[(Math.floor((i * scenes.length) / count) + turn) % scenes.length]);
  return new Set([...folders.values()].flatMap(pick));
}
