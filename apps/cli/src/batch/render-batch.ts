import { dirname, join, resolve } from 'node:path';
import { FileError } from '@tercet/files';
import { messageOf } from '@tercet/files/internal';
import type { Format } from '@tercet/thumbnail/options';
import { stampOf, statOf } from '../paths.ts';
import { pictureSettings, type RenderSettings } from '../settings.ts';
import { printNote, printWarning, showProgress } from '../terminal.ts';
import { VERSION } from '../version.ts';
import { chooseRunner } from './choose-runner.ts';
import { findInputs } from './find-inputs.ts';
import { Ledger } from './ledger.ts';
import { type Owner, outputNames } from './output-names.ts';
import { Report } from './report.ts';

export interface BatchFlags {
  readonly outDir: string;
  readonly format?: Format;
  readonly force?: boolean;
  readonly queue?: string;
  readonly json?: boolean;
}

/** The errors of a file that is sound but is not for us: an archive of something else, or a format whose peer is missing. */
const NOT_FOR_US = /: holds no .* model, only |: npm install /;

export async function renderBatch(args: readonly string[], flags: BatchFlags, settings: RenderSettings): Promise<void> {
  const { outDir, format = 'png' } = flags;
  if (statOf(outDir)?.isDirectory() === false) throw new FileError('unwritable', outDir, 'is a file, not a folder');
  const inputs = await findInputs(args);
  const ledger = new Ledger(outDir);
  const { root, allowUrls, limit, strict } = settings;
  // An output that was drawn without --strict may have had warnings, so it is not up to date for a strict batch.
  const recipe = JSON.stringify([
    VERSION,
    pictureSettings(settings),
    root,
    allowUrls,
    limit,
    ...(strict ? ['strict'] : []),
  ]);
  const inputFolders = new Set(inputs.map(({ path }) => resolve(dirname(path))));
  function ownerOf(name: string, index: number): Owner {
    const owner = ledger.ownerOf(name, inputs[index].path);
    const output = resolve(outDir, name);
    // A picture that lies among the inputs, and that no batch wrote, may well be a texture.
    return owner === 'none' && inputFolders.has(dirname(output)) && statOf(output) ? 'another' : owner;
  }
  const names = outputNames(
    inputs.map(({ inTree }) => inTree),
    { extension: format, ownerOf },
  );
  const runner = await chooseRunner(flags.queue, true);
  const report = new Report();

  async function renderInput(input: string, name: string): Promise<void> {
    const kept = flags.force ? undefined : ledger.upToDate(name, input, recipe);
    if (kept) return void report.skipped.push({ input, outputs: kept });
    const outcome = await runner.run({ input, output: join(outDir, name), format, settings });
    // A missing texture may arrive under another spelling, which changes the stamp of its folder.
    const folder = outcome.warnings.length > 0 && { [dirname(input)]: stampOf(dirname(input)) };
    if (outcome.outputs.length > 0)
      ledger.record(name, input, recipe, outcome.outputs, { ...outcome.sources, ...folder });
    report.add(input, outcome);
  }

  let [started, finished] = [0, 0];
  async function takeInputs(): Promise<void> {
    while (started < inputs.length && runner.capacity > 0) {
      const { path, isIncidental } = inputs[started];
      showProgress(finished, inputs.length, path);
      await renderInput(path, names[started++]).catch((error) => {
        if (isIncidental && !strict && NOT_FOR_US.test(messageOf(error))) printWarning(`left out ${messageOf(error)}`);
        else report.fail(path, error);
      });
      showProgress(++finished, inputs.length, path);
    }
  }
  try {
    await Promise.all(Array.from({ length: runner.capacity }, takeInputs));
  } finally {
    await runner.close();
  }
  await ledger.compact();

  const { rendered, skipped, failed } = report;
  const untried = finished < inputs.length ? `, ${inputs.length - finished} not tried` : '';
  printNote(`${rendered.length} rendered, ${skipped.length} up to date, ${failed.length} failed${untried}`);
  for (const { input } of failed) printNote(`  failed: ${input}`);
  if (flags.json) report.printJson();
}
