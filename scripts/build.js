import { buildOrExit } from './setup/ensure.js';

await buildOrExit();
