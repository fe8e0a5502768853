import type { Command } from 'commander';
import { addReadFlags, type ReadFlags, readOptions } from '../flags.ts';
import { printJson, printWarning } from '../terminal.ts';

async function info(input: string, flags: ReadFlags & { json?: boolean }): Promise<void> {
  const { describeModel, modelLines } = await import('../inputs/model-info.ts');
  const facts = await describeModel(input, readOptions(flags));
  if (flags.json) return printJson(facts);
  console.log(modelLines(facts).join('\n'));
  for (const warning of facts.warnings) printWarning(warning);
}

export function infoCommand(program: Command): void {
  const command = program
    .command('info')
    .description("print a model's counts, bounds, materials, animations and cameras")
    .argument('<model>', 'a glTF, GLB, OBJ, STL or PLY file')
    .option('--json', 'print JSON');
  addReadFlags(command).action(info);
}
