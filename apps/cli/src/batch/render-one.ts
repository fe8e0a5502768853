import { formatOf } from '../render/output-file.ts';
import type { RenderSettings } from '../settings.ts';
import { clearProgress, showProgress } from '../terminal.ts';
import { chooseRunner } from './choose-runner.ts';
import { Report } from './report.ts';

export interface SingleFlags {
  readonly output: string;
  readonly queue?: string;
  readonly json?: boolean;
}

export async function renderOne(input: string, { output, queue, json }: SingleFlags, settings: RenderSettings) {
  const task = { input, output, format: formatOf(output), settings };
  const runner = await chooseRunner(queue, settings.timeout !== undefined);
  const report = new Report();
  try {
    report.add(input, await runner.run(task, (done, total) => showProgress(done, total, input)));
  } catch (error) {
    report.fail(input, error);
  } finally {
    clearProgress();
    await runner.close();
  }
  if (json) report.printJson();
}
