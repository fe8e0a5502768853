import { drawOnce, openSource } from '@tercet/view/internal';
import { expect, test } from 'vitest';
import { LoopWatch } from '../loops/loop-watch.ts';
import { Draft } from '../project/draft.ts';
import { runProgram } from './run-program.ts';
import { ShaderIntake } from './shader-intake.ts';

const loops = new LoopWatch();

/** Runs a program as the playground does, as far as its first frame. */
function firstFrame(main, signal = new AbortController().signal) {
  const draft = new Draft({ 'main.ts': main });
  const shaders = new ShaderIntake(draft);
  async function show(definition) {
    const source = await openSource(definition);
    loops.watch(source, draft.limits, shaders.guardedFiles);
    await drawOnce(source, { width: 96, height: 96, pixelRatio: 1, time: 0 });
  }
  return runProgram(draft, { shaders, signal, show });
}

const FRAGMENT = '`@fragment fn main() -> @location(0) vec4f {\nLOOP return vec4f(1); }`';

test.for([
  [
    'filter',
    `new T.Graphics({ filters: [new T.ShaderFilter({ shader: ${FRAGMENT} })] }).rect(0, 0, 9, 9, { fill: 'red' })`,
  ],
  ['material', `new T.Mesh(T.boxGeometry(), new T.ShaderMaterial({ shader: ${FRAGMENT} }))`],
  [
    'shape',
    'custom3D({ bounds: { min: [-1, -1, -1], max: [1, 1, 1] }, wgsl: `fn sdf(p: vec3f) -> f32 {\nLOOP return length(p) - 1; }` })',
  ],
])('the WGSL of a %s is guarded, and its endless loop is named by its line in the script', async ([, scene]) => {
  const program = (step) => `import * as T from 'tercet'; import { custom3D } from 'tercet/sdf';
    import { defineView } from 'tercet/view';
    export default defineView({ scene: ${scene.replace('LOOP', `for (var i = 0; i < 2; ${step}) {}`)} });`;
  await firstFrame(program('i++'));
  await expect(firstFrame(program(''))).rejects.toThrow(/^main\.ts:4: this loop had not ended/);
});

test('a program that shows nothing is told so, and its timers end with it', async () => {
  const program = new AbortController();
  const counts = { ticks: 0 };
  Object.defineProperty(globalThis, 'counts', { value: counts, configurable: true });
  await expect(firstFrame('setInterval(() => counts.ticks++);', program.signal)).rejects.toThrow(
    'main.ts shows nothing',
  );
  await expect.poll(() => counts.ticks).toBeGreaterThan(1);
  program.abort();
  const { ticks } = counts;
  await new Promise((resolve) => setTimeout(resolve, 10));
  delete globalThis.counts;
  expect(counts.ticks).toBe(ticks);
});
