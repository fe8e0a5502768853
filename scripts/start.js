// `npm start` renders the demo; `npm start -- <arguments>` is the `tercet` command.
import { buildOrExit } from './setup/ensure.js';

await buildOrExit();

// npm runs scripts in the package's folder, and the user's paths start from where the user stands.
if (process.env.npm_lifecycle_event === 'start' && process.env.INIT_CWD) process.chdir(process.env.INIT_CWD);

const program = process.argv.length > 2 ? '../dist/node/cli.js' : './demo.js';
await import(program);
