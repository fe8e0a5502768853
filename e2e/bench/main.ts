import { parseArgs } from 'node:util';
import { leavesOutLavapipe, NO_LAVAPIPE } from '../browser/system.js';
import { findWorkloads, type Listed, workloadNames } from './catalog.ts';
import { engines } from './engines/index.ts';
import { closeBrowsers } from './hosts/browser.ts';
import { measure, type RunOptions, settingsOf } from './measure.ts';
import { REPORTS } from './reports/index.ts';
import { printTime, type Row, rowOf } from './rows.ts';
import type { Side } from './workload.ts';

const USAGE = `pnpm bench [name…] [options]

Workloads: ${workloadNames().join(', ')}, engines
Reports:   ${Object.keys(REPORTS).join(', ')}
With no name, all of them run. Pictures and profiles go to out/bench.

  --json       end with a line of JSON: [{ name, ms, peer, peerMs, ratio }]
  --alone      time Tercet without its peers
  --threads N  threads of the CPU backend, and of lavapipe
  --profile    write V8 profiles of Tercet's side
  --quick      only check that it runs; with no name, leave out the variants`;

/** These reports have tests of their own, so a quick run of everything leaves them out. */
const TESTED_APART = ['size', 'garbage', 'thumbnailer'];

function peersOf({ name, peers }: Listed, { alone, quick }: RunOptions): Side[] {
  if (alone) return [];
  const noLavapipe = leavesOutLavapipe() && peers.some(({ host }) => host === 'lavapipe');
  if (noLavapipe) console.log(`${name}: left out lavapipe. ${NO_LAVAPIPE}`);
  const atHand = peers.filter(({ host }) => !(noLavapipe && host === 'lavapipe'));
  return atHand.filter(({ isRepeat }) => !(quick && isRepeat));
}

async function runWorkload(workload: Listed, options: RunOptions): Promise<Row[]> {
  const { name } = workload;
  const settings = await settingsOf(workload, options);
  if (!settings) {
    console.log(`${name}: skipped, since TERCET_CORPUS does not name the corpus`);
    return [];
  }
  const entrants = [workload.tercet, ...peersOf(workload, options)].map((side) => ({ side, settings }));
  const timings = await measure(workload, entrants, options);
  console.log(name);
  timings.forEach(printTime);
  const [{ ms }, ...peers] = timings;
  return [rowOf(name, ms, peers, workload.aim)];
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
  const reports = Object.keys(REPORTS).filter((name) => !(options.quick && TESTED_APART.includes(name)));
  for (const name of positionals.length > 0 ? positionals : [...workloadNames(), 'engines', ...reports]) {
    const workloads = (await findWorkloads(name)).slice(0, options.quick && positionals.length === 0 ? 1 : undefined);
    if (Object.hasOwn(REPORTS, name)) await REPORTS[name](options).catch(failed);
    else if (name.split(':')[0] === 'engines') rows.push(...(await engines(name, options).catch(failed)));
    else if (workloads.length === 0) failed(new Error(`${name}: there is no such benchmark\n\n${USAGE}`));
    for (const workload of workloads) rows.push(...(await runWorkload(workload, options).catch(failed)));
  }
  await closeBrowsers();
  if (values.json) console.log(JSON.stringify(rows));
}
