import { describe, expect, test } from 'vitest';
import { OFFLINE, RUNTIME_FLAGS } from '../browser/runtimes.ts';
import { findRuntime } from '../browser/system.js';
import { COMMAND, folderWith, pixel, start } from './command.fixture.ts';

const FILES = {
  'my parts #1/scene.ts': Buffer.from(
    `\ufeffimport { boxGeometry, Mesh, Scene, UnlitMaterial } from 'tercet';
    import { color } from './color';
    import { more } from './old.js';
    import note from './note.txt';
    export default new Scene().add(new Mesh(boxGeometry(), new UnlitMaterial({ color: color + more + note })));`,
    'utf16le',
  ),
  'my parts #1/color.ts': "export const color: string = '#ff';",
  'my parts #1/old.js': "exports.more = '00';",
  'my parts #1/note.txt': '00',
  'shape.js': `import { box } from '@tercet/sdf';
    import depth from 'local';
    import scale from './scale.json';
    import sizes from './sizes.json' with { type: 'json' };
    export default box([...sizes, depth * scale]);`,
  'scale.json': '0.5',
  'sizes.json': '\ufeff[1, 2]',
  'node_modules/local/package.json': '{ "type": "module", "exports": "./depth.js" }',
  'node_modules/local/depth.js': 'export default 3;',
  'syntax.ts': 'const a = 1;\nconst = 2;',
  'pixels.ts': "import { createImage } from 'tercet'; export default (x) => [x / 20, createImage(1, 1).width, 0];",
  'throws #1.ts': "import { sphere } from 'tercet/sdf';\n\nsphere(-1);",
  'package.ts': "import 'not-there';",
  'lost.ts': "import './nowhere';",
};

describe.each(['bun', 'deno'])('under %s, with no tercet installed beside it', (runtime) => {
  test('a module draws what it does in Node, its faults are placed, and a change to an import is noticed', async () => {
    const { path, tercet, image, write } = folderWith(FILES);
    const inputs = ['my parts #1/scene.ts', 'shape.js', 'pixels.ts'];
    const flags = ['--size', '20x20', '--json', '--out-dir'];
    const render = async (...names) => {
      const args = [...RUNTIME_FLAGS[runtime], COMMAND, 'render', ...names, ...flags, 'out'];
      const { stdout, stderr } = await start(findRuntime(runtime), args, {
        cwd: path,
        env: { ...process.env, ...OFFLINE },
      }).ended;
      expect(stdout, stderr).not.toBe('');
      return JSON.parse(stdout);
    };

    const { failed } = await render(...inputs, 'throws #1.ts', 'package.ts', 'lost.ts', 'syntax.ts');
    expect(failed.map(({ error }) => error).sort()).toEqual([
      "lost.ts: imports './nowhere', which does not exist",
      "package.ts: imports 'not-there', which is not installed",
      expect.stringMatching(/^syntax\.ts:2: .*Unexpected token/),
      expect.stringMatching(/^throws #1\.ts:3: A sphere's radius is -1/),
    ]);
    await tercet(['render', ...inputs, ...flags, 'node']);
    for (const name of inputs.map((input) => input.replace(/\w+$/, 'png')))
      expect(await image(`out/${name}`)).toEqual(await image(`node/${name}`));

    write('my parts #1/color.ts', "export const color = '#00';");
    expect((await render(...inputs)).rendered.map(({ input }) => input)).toEqual([inputs[0]]);
    expect(pixel(await image('out/my parts #1/scene.png'), 10, 10)).toEqual([0, 0, 0, 255]);
  });
});
