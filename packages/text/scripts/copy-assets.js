// A page loads HarfBuzz and the default font with `new URL('package/file', import.meta.url)`. Not every bundler looks
// for that in node_modules, so the build puts copies, with their licences, where it is also a true relative URL.
import { cpSync } from 'node:fs';

const FILES = [
  'harfbuzzjs/dist/harfbuzz.wasm',
  'harfbuzzjs/LICENSE',
  'inter-ui/variable/InterVariable.woff2',
  'inter-ui/LICENSE.txt',
];

for (const file of FILES) {
  cpSync(new URL(`../node_modules/${file}`, import.meta.url), new URL(`../dist/opentype/${file}`, import.meta.url));
}
