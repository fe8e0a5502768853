import { messageOf } from '@tercet/files/internal';
import type { Outcome } from '../render/task.ts';
import { printError, printJson, printWarning } from '../terminal.ts';

/** What became of each input. It tells people as it goes, and scripts at the end. */
export class Report {
  readonly rendered: { input: string; outputs: readonly string[]; warnings: readonly string[] }[] = [];
  readonly skipped: { input: string; outputs: readonly string[] }[] = [];
  readonly failed: { input: string; error: string }[] = [];

  succeed(input: string, { outputs, warnings: details }: Outcome): void {
    const warnings = details.map(({ message }) => message);
    this.rendered.push({ input, outputs, warnings });
    for (const warning of warnings) printWarning(warning);
  }

  fail(input: string, error: unknown): void {
    this.failed.push({ input, error: messageOf(error).split('\n')[0] });
    printError(error);
    process.exitCode = 1;
  }

  printJson(): void {
    const inOrder = <Row extends { input: string }>(rows: Row[]) =>
      rows.toSorted((a, b) => (a.input < b.input ? -1 : 1));
    printJson({ rendered: inOrder(this.rendered), skipped: inOrder(this.skipped), failed: inOrder(this.failed) });
  }
}
