#!/usr/bin/env node
/** The `tercet` of the assembled package. It runs whichever of the command's two builds suits the arguments. */
import { canUseScripts } from './start/can-use-scripts.ts';
import { loadScript } from './start/script-loader.ts';

const { runCommand } = canUseScripts(process.argv.slice(2))
  ? (loadScript('command.cjs', import.meta.url) as typeof import('./run-command.ts'))
  : await import('./run-command.ts');
await runCommand();
