import { buildOrExit } from './setup/ensure.js';

buildOrExit();
