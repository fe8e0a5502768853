export interface Weighted {
  readonly value: number;
  readonly weight: number;
}

export const totalWeight = (items: readonly { weight: number }[]): number =>
  items.reduce((sum, { weight }) => sum + weight, 0);

const sorted = (items: readonly Weighted[]) => items.toSorted((a, b) => a.value - b.value);

/** The value that has `share` of the weight at or below it. */
export function quantile(items: readonly Weighted[], share: number): number {
  let needed = share * totalWeight(items);
  for (const { value, weight } of sorted(items)) {
    needed -= weight;
    if (needed <= 0) return value;
  }
  return 0;
}

/** The ends of the shortest interval that holds `share` of the weight, which must be less than 1. */
export function shortestInterval(items: readonly Weighted[], share: number): [low: number, high: number] {
  const ordered = sorted(items);
  const needed = share * totalWeight(items);
  let best: [number, number] = [-Infinity, Infinity];
  let [first, held] = [0, 0];
  for (const [last, { value, weight }] of ordered.entries()) {
    held += weight;
    while (first < last && held - ordered[first].weight >= needed) held -= ordered[first++].weight;
    if (held >= needed && value - ordered[first].value < best[1] - best[0]) best = [ordered[first].value, value];
  }
  return best;
}
