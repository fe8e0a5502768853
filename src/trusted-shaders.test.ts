import { compileShader } from '@tercet/shader';
import { compileTrusted } from '@tercet/shader/internal';
import { afterAll, expect, test, vi } from 'vitest';
import { examples, settingsOf, stage } from '../packages/examples/src/index.ts';
import { recordingRenderer } from '../packages/renderer/src/renderer/recorder.fixture.ts';
import { MOST_PAGES, quadWgsl } from '../packages/scene/src/2d/paint/quad.wgsl.ts';

vi.mock('@tercet/shader/internal', async (original) => {
  const module = await original();
  return { ...module, compileTrusted: vi.fn(module.compileTrusted) };
});
afterAll(() => vi.doUnmock('@tercet/shader/internal'));

test('the shaders that are compiled on trust keep every rule, and compile to the same under them', async () => {
  for (const [name, example] of examples) {
    if (!/^(base|meshes|pictures)\/|^flat\/(paints|blend-modes)$/.test(name)) continue;
    const { renderer } = await recordingRenderer(settingsOf(example), { keep: false });
    const { draw, read } = await stage(example, renderer);
    draw(0);
    await read();
    renderer.dispose();
  }
  for (let pages = 1; pages <= MOST_PAGES; pages *= 2) {
    for (const mipped of [false, true]) compileTrusted(quadWgsl(pages, mipped));
  }
  const { calls, results } = vi.mocked(compileTrusted).mock;
  const entryPoints = results.flatMap(({ value }) => value.entryPoints.map(({ name }) => name));
  expect(entryPoints).toEqual(expect.arrayContaining(['smoothen', 'mean']));
  expect(calls.filter(([, options]) => options?.file === 'material.wgsl').length).toBeGreaterThan(20);
  for (const [i, args] of calls.entries()) expect(compileShader(...args)).toEqual(results[i].value);
});
