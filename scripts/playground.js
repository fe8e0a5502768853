// `npm run playground` serves the playground; `npm run playground -- build` makes a static site of it.
import { ensureInstalled } from './setup/ensure.js';
import { pnpm, run } from './setup/tools.js';

ensureInstalled();
const thumbnails = run(['tsx', '--conditions=@tercet/source', 'apps/playground/scripts/thumbnails.ts']);
const vite = [...pnpm(), '--dir', 'apps/playground', 'exec', 'vite', ...process.argv.slice(2)];
process.exitCode = (thumbnails.status === 0 ? run(vite) : thumbnails).status ?? 1;
