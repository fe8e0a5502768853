// Basis Universal has no npm package of its own, and `three` ships its transcoder unchanged. The build copies those two
// files to where src/ktx2/transcoder.ts looks for them, so that users need not install `three`.
import { copyFileSync, mkdirSync, writeFileSync } from 'node:fs';

const PATH = 'three/examples/jsm/libs/basis/';
const folder = new URL(`../dist/ktx2/${PATH}`, import.meta.url);
mkdirSync(folder, { recursive: true });
for (const name of ['basis_transcoder.js', 'basis_transcoder.wasm']) {
  copyFileSync(new URL(import.meta.resolve(PATH + name)), new URL(name, folder));
}
writeFileSync(
  new URL('NOTICE', folder),
  'Unchanged files of Basis Universal (https://github.com/BinomialLLC/basis_universal), by Binomial LLC, under the\n' +
    'Apache License 2.0: https://www.apache.org/licenses/LICENSE-2.0\n',
);
