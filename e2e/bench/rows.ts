import type { Timing } from './measure.ts';

/** One line of the results that `--json` prints. */
export interface Row {
  name: string;
  ms: number;
  /** The fastest peer. These three are null without peers. */
  peer: string | null;
  peerMs: number | null;
  ratio: number | null;
}

const rounded = (value: number) => Number(value.toPrecision(4));

export function printTime({ label, remark, ms, peakMiB }: Timing): void {
  const memory = peakMiB ? `${peakMiB.toFixed(0).padStart(7)} MiB` : '';
  console.log(`  ${label.padEnd(46)}${ms.toFixed(1).padStart(9)} ms${memory}${remark ? `  (${remark})` : ''}`);
}

/** Compares Tercet's time with the fastest peer's. Given an aim, it also prints the ratio. */
export function rowOf(name: string, ms: number, peers: readonly Timing[], aim?: number): Row {
  const [fastest] = peers.toSorted((a, b) => a.ms - b.ms);
  if (!fastest) return { name, ms: rounded(ms), peer: null, peerMs: null, ratio: null };
  const ratio = fastest.ms / ms;
  if (aim) console.log(`  ${ratio.toFixed(2)}× the speed of ${fastest.label} (aim: ${aim}×)`);
  return { name, ms: rounded(ms), peer: fastest.label, peerMs: rounded(fastest.ms), ratio: rounded(ratio) };
}
