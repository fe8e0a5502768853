// Tercet against itself: on a second thread, and with ten times the work.
import { findWorkloads, type Listed, workloadNames } from '../catalog.ts';
import { measure, type RunOptions, settingsOf } from '../measure.ts';
import type { Settings } from '../workload.ts';

/** The workloads that draw frames on the CPU backend, without their variants. A quick run takes one. */
async function* onTheCpu(options: RunOptions): AsyncGenerator<[Listed, Settings]> {
  for (const name of options.quick ? ['mesh'] : workloadNames()) {
    const [workload] = await findWorkloads(name);
    const settings = workload.tercet.host === 'node' && (await settingsOf(workload, options));
    if (settings) yield [workload, settings];
  }
}

function compare(workload: Listed, variants: Record<string, Settings>, options: RunOptions) {
  const entrants = Object.entries(variants).map(([label, settings]) => ({
    side: { ...workload.tercet, label },
    settings,
  }));
  return measure(workload, entrants, options);
}

export async function threads(options: RunOptions): Promise<void> {
  console.log('threads: from one to two (aim: 1.8×)');
  for await (const [workload, settings] of onTheCpu(options)) {
    const variants = { '1 thread': { ...settings, threads: 1 }, '2 threads': { ...settings, threads: 2 } };
    const [one, two] = await compare(workload, variants, options);
    const times = `${one.ms.toFixed(1)} → ${two.ms.toFixed(1)} ms`;
    console.log(`  ${workload.name.padEnd(10)}${(one.ms / two.ms).toFixed(2)}×  ${times}`);
  }
}

export async function scaling(options: RunOptions): Promise<void> {
  console.log('scaling: ten times the work (aim: at most 10× the time and the memory)');
  for await (const [workload, plain] of onTheCpu(options)) {
    if (!workload.grows) continue;
    const [width, height] = [plain.width, plain.height].map((side) => Math.round(side * Math.sqrt(10)));
    const grown = { ...plain, ...(workload.grows.by === 'size' ? { width, height } : { amount: plain.amount * 10 }) };
    const [before, after] = await compare(workload, { 'times 1': plain, 'times 10': grown }, options);
    const growth = (from = 0, to = 0) => `${(to / from).toFixed(1)}× (${from.toFixed(0)} → ${to.toFixed(0)}`;
    const name = `${workload.name}, ${workload.grows.what}`.padEnd(20);
    console.log(
      `  ${name}time ${growth(before.ms, after.ms)} ms), memory ${growth(before.peakMiB, after.peakMiB)} MiB)`,
    );
  }
}
