import type { Warning } from '@tercet/files';
import { messageOf } from '@tercet/files/internal';
import type { Outcome } from '../render/task.ts';
import { printError, printJson, printWarning, strictFailure } from '../terminal.ts';

interface Skipped {
  readonly input: string;
  readonly outputs: readonly string[];
}

interface Rendered extends Skipped {
  readonly warnings: readonly string[];
  readonly warningDetails: readonly Warning[];
}

interface Failed {
  readonly input: string;
  readonly error: string;
  /** The warnings that `--strict` refused. */
  readonly warningDetails?: readonly Warning[];
}

/** What became of each input. People are told as the work goes on, and scripts at the end. */
export class Report {
  readonly rendered: Rendered[] = [];
  readonly skipped: Skipped[] = [];
  readonly failed: Failed[] = [];

  add(input: string, { outputs, warnings: warningDetails }: Outcome): void {
    const warnings = warningDetails.map(({ message }) => message);
    for (const warning of warnings) printWarning(warning);
    if (outputs.length > 0) this.rendered.push({ input, outputs, warnings, warningDetails });
    else this.fail(input, strictFailure(input, warnings.length), warningDetails);
  }

  fail(input: string, error: unknown, warningDetails?: readonly Warning[]): void {
    this.failed.push({ input, error: messageOf(error).split('\n')[0], warningDetails });
    printError(error);
    process.exitCode = 1;
  }

  printJson(): void {
    const inOrder = <Row extends { input: string }>(rows: Row[]) =>
      rows.toSorted((a, b) => (a.input < b.input ? -1 : 1));
    printJson({ rendered: inOrder(this.rendered), skipped: inOrder(this.skipped), failed: inOrder(this.failed) });
  }
}
