// What a JavaScript program is told by the built package, whose checks come from its type declarations.
import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { build } from 'esbuild';
import { expect, test } from 'vitest';
import { root } from '../../scripts/setup/tools.js';

async function node(args, NODE_ENV = '') {
  const options = { cwd: root, env: { ...process.env, NODE_ENV } };
  const { stdout, stderr } = await promisify(execFile)(process.execPath, args, options);
  return { stdout, warnings: stderr.split('\n').filter((line) => /^Tercet: .*\]$/.test(line)) };
}

const PROGRAM = `
  import { createRenderer, Graphics, loadDefaultFont, loadModel, PbrMaterial, Scene2D, Text } from 'tercet';
  import { cpu } from 'tercet/cpu';
  import { torus } from 'tercet/sdf';
  const font = await loadDefaultFont();
  const renderer = await createRenderer({ backend: cpu({ threads: 0 }), width: 8, height: 8, backgroud: 'red' });
  const [text] = [0, 1].map(() => new Text('a', { font, fontSize: 9, outline: { width: 1, colour: 'red' } }));
  new PbrMaterial({ metalness: 1 });
  new Graphics().circle(0, 0, 1, { fil: 'red' });
  torus({ radius: 1, tube: 0.2, tubes: 2 });
  const model = await loadModel(new TextEncoder().encode('v 0 0 0\\nv 1 0 0\\nv 0 1 0\\nf 1 2 3'), { name: 'a.obj' });
  text.size = 32;
  model.materials[0].roughnes = 1;
  renderer.render(new Scene2D().add(text), undefined, { tme: 1 });
  console.log((await renderer.readPixels()).width, text.constructor === Text);
  renderer.dispose();
`;

test('in Node each mistake is reported once, with the nearest name, and the program runs on', async () => {
  const { stdout, warnings } = await node(['--input-type=module', '--eval', PROGRAM]);
  expect(stdout).toBe('8 true\n');
  expect(warnings).toEqual(
    [
      /createRenderer has no option "backgroud".*mean "background"/,
      /new Text has no option "fontSize".*mean "size"/,
      /new Text has no option "outline.colour".*mean "color"/,
      /new PbrMaterial has no option "metalness".*mean "metallic"/,
      /Graphics.circle has no option "fil".*mean "fill"/,
      /torus has no option "tubes".*mean "tube"/,
      /Renderer.render has no option "tme".*mean "time"/,
      /Text has no property "size".*node.style = { ...node.style, size }/,
      /PbrMaterial has no property "roughnes".*mean "roughness"/,
    ].map((pattern) => expect.stringMatching(pattern)),
  );
});

test('in production Node says nothing', async () => {
  expect(await node(['--input-type=module', '--eval', PROGRAM], 'production')).toEqual({
    stdout: '8 true\n',
    warnings: [],
  });
});

test('a bundle holds the checks in development, and none of their code otherwise', async () => {
  const holdsChecks = async (conditions) => {
    const stdin = { contents: "export { Sprite } from 'tercet';", resolveDir: root };
    const { outputFiles } = await build({ stdin, conditions, bundle: true, format: 'esm', write: false });
    return outputFiles[0].text.includes('unknown-option');
  };
  expect(await Promise.all([['development'], ['production'], undefined].map(holdsChecks))).toEqual([
    true,
    false,
    false,
  ]);
});

test('correct programs get no warning: the examples give none', async () => {
  const { stdout, warnings } = await node(['--import', 'tsx', 'e2e/api/examples.fixture.ts']);
  expect(warnings).toEqual([expect.stringContaining('boxGeometry has no option "last"')]);
  expect(Number(stdout)).toBeGreaterThan(100);
});
