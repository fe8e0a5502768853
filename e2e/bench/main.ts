import { parseArgs } from 'node:util';
import { findWorkloads, type Listed, workloadNames } from './catalog.ts';
import { measure, type RunOptions, settingsOf } from './measure.ts';
import { REPORTS } from './reports/index.ts';

const USAGE = `pnpm bench [name…] [options]

Workloads: ${workloadNames().join(', ')}
Reports:   ${Object.keys(REPORTS).join(', ')}
With no name, all of them run. Pictures and profiles go to out/bench.

  --json       end with a line of JSON: [{ name, ms, peer, peerMs, ratio }]
  --alone      time Tercet without its peers
  --threads N  threads of the CPU backend
  --profile    write V8 profiles of Tercet's side
  --quick      only check that everything runs`;

interface Row {
  name: string;
  ms: number;
  /** The fastest peer. These three are null without peers. */
  peer: string | null;
  peerMs: number | null;
  ratio: number | null;
}

const rounded = (value: number) => Number(value.toPrecision(4));

async function runWorkload(workload: Listed, options: RunOptions & { alone?: boolean }): Promise<Row[]> {
  const { name } = workload;
  const settings = await settingsOf(workload, options);
  if (!settings) {
    console.log(`${name}: skipped, since TERCET_CORPUS does not name the corpus`);
    return [];
  }
  const entrants = [workload.tercet, ...(options.alone ? [] : workload.peers)].map((side) => ({ side, settings }));
  const timings = await measure(workload, entrants, options);
  console.log(name);
  for (const { label, ms, peakMiB } of timings) {
    const memory = peakMiB ? `${peakMiB.toFixed(0).padStart(7)} MiB` : '';
    console.log(`  ${label.padEnd(42)}${ms.toFixed(1).padStart(9)} ms${memory}`);
  }
  const [{ ms }, ...peers] = timings;
  const [fastest] = peers.toSorted((a, b) => a.ms - b.ms);
  if (!fastest) return [{ name, ms: rounded(ms), peer: null, peerMs: null, ratio: null }];
  const ratio = fastest.ms / ms;
  console.log(`  ${ratio.toFixed(2)}× the speed of ${fastest.label} (aim: ${workload.aim}×)`);
  return [{ name, ms: rounded(ms), peer: fastest.label, peerMs: rounded(fastest.ms), ratio: rounded(ratio) }];
}

const flag = { type: 'boolean' } as const;
const { values, positionals } = parseArgs({
  args: process.argv.slice(2).filter((arg) => arg !== '--'),
  allowPositionals: true,
  options: { json: flag, alone: flag, quick: flag, profile: flag, help: flag, threads: { type: 'string' } },
});
const options = { ...values, threads: values.threads === undefined ? undefined : Number(values.threads) };

if (values.help) console.log(USAGE);
else {
  const rows: Row[] = [];
  const failed = (error: Error) => {
    console.error(`FAILED ${error.message}`);
    process.exitCode = 1;
    return [];
  };
  for (const name of positionals.length > 0 ? positionals : [...workloadNames(), ...Object.keys(REPORTS)]) {
    const workloads = await findWorkloads(name);
    if (Object.hasOwn(REPORTS, name)) await REPORTS[name](options).catch(failed);
    else if (workloads.length === 0) failed(new Error(`${name}: there is no such benchmark\n\n${USAGE}`));
    for (const workload of workloads) rows.push(...(await runWorkload(workload, options).catch(failed)));
  }
  if (values.json) console.log(JSON.stringify(rows));
}
