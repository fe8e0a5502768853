import { median } from '../measure.ts';

const WARM_UP_ROUNDS = 2;

/** Runs the ways in turn, and prints each one's median and its speed against the first. */
export async function race(ways: Record<string, () => unknown>, rounds: number): Promise<void> {
  const times = Object.keys(ways).map((): number[] => []);
  for (let round = -WARM_UP_ROUNDS; round < rounds; round++) {
    for (const [index, way] of Object.values(ways).entries()) {
      const started = performance.now();
      await way();
      if (round >= 0) times[index].push(performance.now() - started);
    }
  }
  const medians = times.map(median);
  for (const [index, label] of Object.keys(ways).entries()) {
    console.log(`  ${label.padEnd(32)}${(medians[0] / medians[index]).toFixed(2)}×  ${medians[index].toFixed(2)} ms`);
  }
}
