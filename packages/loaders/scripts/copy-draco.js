// A page loads Draco's decoder with `new URL('draco3dgltf/…', import.meta.url)`. Not every bundler looks for that in
// node_modules, so the build puts a copy where it is also a true relative URL.
import { copyFileSync, mkdirSync, writeFileSync } from 'node:fs';

const folder = new URL('../dist/gltf/draco3dgltf/', import.meta.url);
mkdirSync(folder, { recursive: true });
for (const name of ['draco_decoder_gltf_nodejs.js', 'draco_decoder_gltf.wasm']) {
  copyFileSync(new URL(import.meta.resolve(`draco3dgltf/${name}`)), new URL(name, folder));
}
writeFileSync(
  new URL('NOTICE', folder),
  'Unchanged files of Draco (https://github.com/google/draco), by The Draco Authors, under the Apache License 2.0:\n' +
    'https://www.apache.org/licenses/LICENSE-2.0\n',
);
