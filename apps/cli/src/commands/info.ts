import type { Command } from 'commander';
import { addReadFlags, type ReadFlags, readOptions } from '../flags.ts';
import { printJson, printResult, printWarning, strictFailure } from '../terminal.ts';

async function info(input: string, flags: ReadFlags & { json?: boolean; strict?: boolean }): Promise<void> {
  const { describeModel, modelLines } = await import('../inputs/model-info.ts');
  const facts = await describeModel(input, readOptions(flags));
  if (flags.json) printJson(facts);
  else {
    printResult(modelLines(facts).join('\n'));
    for (const warning of facts.warnings) printWarning(warning);
  }
  if (flags.strict && facts.warnings.length > 0) throw strictFailure(input, facts.warnings.length);
}

export function infoCommand(program: Command): void {
  const command = program
    .command('info')
    .description("print a model's counts, bounds, materials, animations, cameras, scenes and variants")
    .argument('<model>', 'a model, or an archive that holds one')
    .option('--json', 'print JSON')
    .option('--strict', 'fail if the model has a warning');
  addReadFlags(command).action(info);
}
