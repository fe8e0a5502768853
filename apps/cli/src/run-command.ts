import { Command, CommanderError } from 'commander';
import { diffCommand } from './commands/diff.ts';
import { exportCommand } from './commands/export.ts';
import { infoCommand } from './commands/info.ts';
import { renderCommand, thumbnailCommand } from './commands/render.ts';
import { viewCommand } from './commands/view.ts';
import { workerCommand } from './commands/worker.ts';
import { wrapCommand } from './commands/wrap.ts';
import { outputFailure, printError } from './terminal.ts';
import { VERSION } from './version.ts';

/** Each declares its flags and imports its work only when it runs, so that none waits for another's code. */
const COMMANDS = [
  renderCommand,
  thumbnailCommand,
  viewCommand,
  wrapCommand,
  exportCommand,
  infoCommand,
  diffCommand,
  workerCommand,
];

/** Carries out what the process's arguments ask, and sets its exit code. */
export async function runCommand(): Promise<void> {
  const program = new Command('tercet')
    .description('Render models and shaders to pictures, with no GPU or browser.')
    .version(VERSION)
    .addHelpText('after', '\nExample:\n  tercet render robot.glb -o robot.png')
    .configureOutput({
      outputError: (text) =>
        printError(
          text
            .trim()
            .replace(/^error: /, '')
            .replace(/\n(?=\(Did)/, ' '),
        ),
    })
    .exitOverride();
  for (const declare of COMMANDS) declare(program);

  process.stdout.on('error', (error: NodeJS.ErrnoException) => {
    // A reader that has seen enough, such as `head`, is no failure.
    if (error.code === 'EPIPE') process.exit();
    printError(outputFailure(error));
    process.exit(1);
  });

  try {
    await program.parseAsync();
  } catch (error) {
    if (!(error instanceof CommanderError)) printError(error);
    process.exitCode = error instanceof CommanderError ? error.exitCode : 1;
  }
}
