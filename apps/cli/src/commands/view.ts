import type { Command } from 'commander';
import { addReadFlags, addShowFlags, type ShowFlags } from '../flags.ts';
import { EXTENSIONS } from '../inputs/kinds.ts';
import { pictureOptions, type RenderSettings, workOptions } from '../settings.ts';

/** These flags do not apply to a view, which has its own size, camera and clock. */
const NOT_FOR_VIEWS = [
  '--size',
  '--bit-depth',

  '--time',
  '--frames',
  '--fps',
  '--turntable',
  '--views',
  '--timeout',
];

const EXAMPLES = `
Examples:
  tercet view robot.glb
  tercet view part.ts --watch data/
  tercet view robot.glb --terminal

Press ? in the view for its keys.`;

export function viewCommand(program: Command): void {
  const command = program
    .command('view')
    .description('look at a file in a browser or the terminal, and see each change as it is saved')
    .argument('<input>', `a file (${EXTENSIONS.join(' ')})`);
  addShowFlags(command);
  for (const option of [...pictureOptions(), ...workOptions('none')])
    if (!NOT_FOR_VIEWS.includes(option.long ?? '')) command.addOption(option);
  addReadFlags(command)
    .addHelpText('after', EXAMPLES)
    .action(async (input: string, { terminal, colors, port, watch, ...settings }: RenderSettings & ShowFlags) => {
      const { viewFile } = await import('../view/view-file.ts');
      await viewFile(input, settings, { terminal, colors, port, watch });
    });
}
