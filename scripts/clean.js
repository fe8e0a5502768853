// Removes the dist folder of the package that runs this, since tsc leaves the output of deleted files behind.
import { rmSync } from 'node:fs';

rmSync('dist', { recursive: true, force: true });
