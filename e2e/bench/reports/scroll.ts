// What a cache of commands saves while a tree of 10k sprites, all in view, scrolls. The backend takes the uploads and
// drops the frames, so what is timed is Tercet's JavaScript without a driver's fixed cost for each frame.
import { type BackendFactory, type CacheMode, checkerTexture, createRenderer, Node2D, Scene2D, Sprite } from 'tercet';
import { cpu } from 'tercet/cpu';
import { median, type RunOptions } from '../measure.ts';
import { noise } from '../sides/paint.ts';

const [WIDTH, HEIGHT] = [1280, 720];
const SPRITES = 10_000;

const dropping: BackendFactory = {
  name: 'dropping',
  start: async (options) => Object.assign(await cpu({ threads: 0 }).start(options), { submit() {} }),
};

/** Microseconds. The first half of the frames is the warm-up. */
async function frameTime(cache: CacheMode, milliseconds: number): Promise<number> {
  const renderer = await createRenderer({ backend: dropping, width: WIDTH, height: HEIGHT });
  const [texture, tree] = [checkerTexture({ size: 32 }), new Node2D({ cache })];
  for (let i = 0; i < SPRITES; i++)
    tree.add(new Sprite(texture, { x: WIDTH * noise(i, 1), y: HEIGHT * noise(i, 2), anchor: 0.5, rotation: i }));
  const scene = new Scene2D().add(tree);
  const times: number[] = [];
  for (const end = performance.now() + milliseconds; times.length < 2 || performance.now() < end; ) {
    const start = performance.now();
    tree.x = 8 * Math.sin(times.length);
    renderer.render(scene);
    times.push(1000 * (performance.now() - start));
  }
  renderer.dispose();
  return median(times.slice(times.length >> 1));
}

export async function scroll({ quick }: RunOptions): Promise<void> {
  console.log('scroll: JavaScript time for a frame of 10k cached sprites, of that with no cache (aim: under 2%)');
  const plain = await frameTime('none', quick ? 0 : 1500);
  const cached = await frameTime('commands', quick ? 0 : 1500);
  console.log(`  ${((100 * cached) / plain).toFixed(1)}%  ${plain.toFixed(0)} → ${cached.toFixed(1)} µs`);
}
