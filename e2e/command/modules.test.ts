import { describe, expect, test } from 'vitest';
import { extent, folderWith, pixel, SUCCESS } from './command.fixture.ts';

const TERMINAL = { ...process.env, NODE_OPTIONS: '--import=data:text/javascript,process.stderr.isTTY=true' };

describe('a module', () => {
  test('in TypeScript draws its shape from any folder, however its files are saved and named', async () => {
    const { tercet, image } = folderWith({
      'package.json': '{ "type": "commonjs" }',
      'my parts #1/Bar.TS': Buffer.from(
        `\ufeffimport { box, type Shape3D } from '@tercet/sdf';\r
        import { Side } from './sides.js';\r
        import { depth } from './more';\r
        import sizes from './sizes.json' with { type: 'json' };\r
        export const size = [300, 200];\r
        export default async (): Promise<Shape3D> => box([Side.Long, sizes.height, depth]);`,
        'utf16le',
      ),
      'my parts #1/sides.ts': 'export enum Side { Long = 4 }',
      'my parts #1/more/index.js': "import old from './old.cjs'; export const depth = old.depth;",
      'my parts #1/more/old.cjs': 'module.exports = { depth: 0.1 };',
      'my parts #1/sizes.json': '\ufeff{ "height": 1 }',
    });
    const args = ['render', 'my parts #1/Bar.TS', '-o', 'a.png', '--yaw', '0', '--pitch', '0'];
    const { status, stderr } = await tercet(args, TERMINAL);
    expect([status, stderr.match(/\d\/\d/g)]).toEqual([0, ['1/2', '2/2']]);
    const { left, top, right, bottom } = extent(await image('a.png'));
    expect(((right - left) * 300) / ((bottom - top) * 200)).toBeCloseTo(4, 0);
  });

  test('draws scenes in 3D and 2D, and a 2D shape; a batch notices a change to an import', async () => {
    const { tercet, image, write } = folderWith({
      'color.js': "export default 'red';",
      'scene.js': `import { boxGeometry, Mesh, OrthographicCamera, Scene, UnlitMaterial } from 'tercet';
        import color from './color.js';
        const cube = new Mesh(boxGeometry(), new UnlitMaterial({ color }));
        export const camera = new OrthographicCamera({ height: 4, position: [0, 0, 5] });
        export function update(time) { cube.position = [time, 0, 0]; }
        export default new Scene().add(cube);`,
      'flat.mjs': `import { createImage, Sprite, Texture } from 'tercet';
        export default new Sprite(new Texture(createImage(8, 8, { fill: [0, 1, 0] })), { x: 10, y: 10 });`,
      'disc.mts': "import { circle } from 'tercet/sdf'; export default circle(1);",
    });
    const command = 'render scene.js flat.mjs disc.mts --out-dir out --size 40x40 --time 1 --json';
    expect((await tercet(command)).status).toBe(0);
    expect(extent(await image('out/scene.png'))).toEqual({ left: 0.625, right: 0.875, top: 0.375, bottom: 0.625 });
    expect(pixel(await image('out/flat.png'), 11, 11)).toEqual([0, 255, 0, 255]);
    const disc = await image('out/disc.png');
    expect([pixel(disc, 20, 20)[0] < 10, pixel(disc, 0, 0)[0] > 240]).toEqual([true, true]);

    write('color.js', "export default 'blue';");
    const { rendered } = JSON.parse((await tercet(command)).stdout);
    expect(rendered.map(({ input }) => input)).toEqual(['scene.js']);
    expect(pixel(await image('out/scene.png'), 30, 20)).toEqual([0, 0, 255, 255]);
  });

  test('runs its pixel function on workers, with its imports, data and the time, in 16 bits and tiles', async () => {
    const { tercet, image } = folderWith({
      'share.ts': 'export const share = (part: number, whole: number) => part / whole;',
      'ramp.ts': `import { share } from './share';
        export const data = { blue: 0.25 };
        export default (x: number, y: number, { blue, time }, { width }) => [share(x, width), y, blue + time];`,
    });
    const { status, stderr } = await tercet(
      'render ramp.ts -o a.png --size 5000x2 --bit-depth 16 --time 0.5',
      TERMINAL,
    );
    expect([status, stderr]).toEqual([0, expect.stringContaining('░ 2/3 ramp.ts')]);
    expect(pixel(await image('a.png'), 4000, 1)).toEqual([52428, 65535, 49151, 65535]);
    expect((await tercet('render ramp.ts -o b.png --size 4x30 --threads 1', TERMINAL)).stderr).toContain('█ 30/30');
  });

  test('that is wrong gets one line with the file, the line and the cause, and writes nothing', async () => {
    const cases = {
      'syntax.ts': ['const a: number = 1;\nconst = 2;', /^syntax\.ts:2: Unexpected token/],
      'syntax.js': ['export default 1;\n\nlet x y;', /^syntax\.js:3: /],
      'throws.ts': [
        "import { sphere } from 'tercet/sdf';\ntype A = 1;\nsphere(-1);",
        /^throws\.ts:3: A sphere's radius is -1/,
      ],
      'lost.ts': ["import './nowhere';", /^lost\.ts: imports '\.\/nowhere', which does not exist$/],
      'package.ts': ["import 'not-there';", /^package\.ts: imports 'not-there', which is not installed$/],
      'name.ts': ["import { spear } from 'tercet/sdf';\nexport default spear(1);", /^name\.ts:1: .*'spear'/],
      'none.ts': ['export const a = 1;', /^none\.ts: has no default export$/],
      'number.js': ['export default 4;', /^number\.js: .* not a scene, a shape or a pixel function$/],
      'empty.ts': ['\n', /^empty\.ts: the file is empty$/],
      'size.ts': ["export const size = '4x4';\nexport default (x) => [x, 0, 0];", /^size\.ts: its export `size`/],
      'pixel.ts': [
        "export default (x, y) => {\n  if (x === 3 && y === 2) throw new Error('ouch');\n  return [0, 0, 0];\n};",
        /^pixel\.ts:2: at pixel \(3, 2\): ouch$/,
      ],
    };
    const { tercet, list } = folderWith(
      Object.fromEntries(Object.entries(cases).map(([name, [text]]) => [name, text])),
    );
    const { status, stdout } = await tercet(`render ${Object.keys(cases).join(' ')} --out-dir out --size 8x8 --json`);
    expect(status).toBe(1);
    const errors = Object.fromEntries(JSON.parse(stdout).failed.map(({ input, error }) => [input, error]));
    for (const [name, [, message]] of Object.entries(cases)) expect.soft(errors[name]).toMatch(message);
    expect(list().filter((name) => name.endsWith('.png'))).toEqual([]);
  });

  test('turns on a turntable', async () => {
    const { tercet, image } = folderWith({
      'a.ts': "import { box } from 'tercet/sdf'; export default box([3, 1, 1]);",
    });
    expect(await tercet('render a.ts -o a.png --turntable --frames 4 --size 60x40 --yaw 0 --pitch 0')).toEqual(SUCCESS);
    const [front, side] = [extent(await image('a-0000.png')), extent(await image('a-0001.png'))];
    expect(front.right - front.left).toBeGreaterThan(2 * (side.right - side.left));
  });
});
