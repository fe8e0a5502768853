// Draws the gallery's thumbnails on the CPU backend. Those that are newer than their example are kept.
import { statSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { CATALOG, loadView } from '@tercet/examples/gallery';
import { drawOnce, isPaint, openSource, paintOn } from '@tercet/view/internal';
import { createRenderer, resizeImage, savePng } from 'tercet';
import { cpu } from 'tercet/cpu';

const [WIDTH, HEIGHT] = [240, 180];
/** Each view is laid out for a screen 800 CSS pixels wide, drawn at twice the thumbnail's size, and then reduced. */
const FRAME = { width: 2 * WIDTH, height: 2 * HEIGHT, pixelRatio: (2 * WIDTH) / 800, time: 1.5 };

const VIEWS = new URL('../../../packages/examples/src/gallery/views/', import.meta.url);

const timeOf = (url: URL) => statSync(url, { throwIfNoEntry: false })?.mtimeMs ?? 0;
const renderer = await createRenderer({ backend: cpu(), width: 1, height: 1 });
for (const entry of CATALOG) {
  const source = new URL(`${entry.id}${entry.shader === undefined ? '' : '.wgsl'}.ts`, VIEWS);
  const output = new URL(`../out/thumbnails/${entry.id}.png`, import.meta.url);
  if (timeOf(output) > timeOf(source)) continue;
  const { picture, request } = await drawOnce(await openSource(await loadView(entry)), FRAME);
  if (isPaint(picture)) paintOn(renderer, picture, request);
  const pixels = isPaint(picture) ? await renderer.readPixels() : picture;
  await savePng(fileURLToPath(output), resizeImage(pixels, WIDTH, HEIGHT));
}
renderer.dispose();
