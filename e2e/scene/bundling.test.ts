import { build } from 'esbuild';
import { expect, test } from 'vitest';

// The loaders' dynamic imports make esbuild start the scene's modules lazily. It forgets to start them at all if the
// root index is free of side effects, which is why package.json lists that file under `sideEffects`.
test.each([
  ['source', ['@tercet/source']],
  ['build', []],
])(
  'an app that esbuild bundles into one file from the %s runs, without what it does not import',
  async (_, conditions) => {
    const contents = `import { boxGeometry, Mesh, UnlitMaterial } from 'tercet';
    export const { max } = new Mesh(boxGeometry(), new UnlitMaterial()).getBounds();`;
    const stdin = { contents, resolveDir: import.meta.dirname };
    const [{ text }] = (await build({ stdin, bundle: true, format: 'esm', conditions, write: false })).outputFiles;
    expect((await import(`data:text/javascript;base64,${Buffer.from(text).toString('base64')}`)).max).toEqual([
      0.5, 0.5, 0.5,
    ]);
    expect(text).toContain('fn encodeSrgb');
    expect(text).not.toMatch(/fn (toneMap|shadowFactor|joint|environmentLight)\(/);
    expect(text).not.toMatch(/fn (ambientOcclusion|horizons|softShadowFactor|contactAt|lightAt|clipped)\(|FrameMean/);
  },
);
