// Sets up and draws the examples with the built package, on a backend that does nothing, and prints how many.
import { examples, settingsOf, stage } from '@tercet/examples';
import { boxGeometry, createRenderer } from 'tercet';

const limits = { maxTextureSize: 4096, maxBufferSize: 2 ** 28 };
const methods = ['Buffer', 'Texture', 'Pipeline'].flatMap((kind) => [
  `create${kind}`,
  `write${kind}`,
  `release${kind}`,
]);
const nothing = [...methods, 'submit', 'present', 'readPixels', 'dispose'].map((name) => [name, async () => {}]);
const idle = { ...Object.fromEntries(nothing), limits, lost: new Promise(() => {}) };
const backend = { name: 'idle', start: async () => idle };

// The gallery's views need @tercet/view, whose classes are not those of the assembled package.
const drawn = [...examples].filter(([name]) => !name.startsWith('gallery/'));
for (const [, example] of drawn) {
  const renderer = await createRenderer({ backend, ...settingsOf(example) });
  const { draw, read } = await stage(example, renderer);
  draw(example.time ?? 0);
  await read();
  renderer.dispose();
}
// One mistake on purpose, to show that the checks were on.
boxGeometry({ last: true });
console.log(drawn.length);
