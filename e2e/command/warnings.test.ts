import { expect, test } from 'vitest';
import { COMMAND, folderWith, SUCCESS, start } from './command.fixture.ts';
import { FADE_IN, pyramidObj } from './samples.fixture.ts';

const LOST = `mtllib lost.mtl\nusemtl m\n${pyramidObj()}`;
const MISSING = { code: 'missing-material', file: 'lost.obj', message: expect.stringContaining('lost.mtl') };

test('--json gives each warning as text and with its code, and --strict fails for that input alone', async () => {
  const { tercet, list } = folderWith({ 'good.obj': pyramidObj(), 'lost.obj': LOST });
  const batch = async (flags) => {
    const { status, stdout } = await tercet(`render good.obj lost.obj --size 8x8 --threads 1 --json ${flags}`);
    return { status, ...JSON.parse(stdout) };
  };
  expect(await batch('--out-dir a')).toMatchObject({
    status: 0,
    rendered: [{ warningDetails: [] }, { warnings: [MISSING.message], warningDetails: [MISSING] }],
  });
  const refused = {
    status: 1,
    rendered: [{ input: 'good.obj' }],
    failed: [{ error: 'lost.obj: has a warning, which --strict refuses', warningDetails: [MISSING] }],
  };
  expect(await batch('--out-dir a --strict')).toMatchObject(refused);
  expect(await batch('--out-dir b --strict')).toMatchObject(refused);
  expect(list('b')).toEqual(['.tercet-batch', 'good.png']);
  const info = await tercet('info lost.obj --json --strict');
  expect([info.status, JSON.parse(info.stdout).warningDetails]).toEqual([1, [MISSING]]);
});

test('a picture that shows only its background in every frame is a warning', async () => {
  const { tercet } = folderWith({ 'a.wgsl': FADE_IN });
  const render = (flags) => tercet(`render a.wgsl -o a.png --size 4x4 --threads 1 ${flags}`);
  const warned = { ...SUCCESS, stderr: 'tercet: warning: a.wgsl: the picture is blank\n' };
  expect(await render('--time 0')).toEqual(warned);
  expect(await render('--background #20406080')).toEqual(warned);
  expect(await render('--time 1')).toEqual(SUCCESS);
  expect(await render('--frames 2 --strict')).toEqual(SUCCESS);
});

test.each([
  ['a full disk', '"$@" > /dev/full', 'the disk is full'],
  ['a file that fills up halfway', `trap '' XFSZ; ulimit -f 1; "$@" > out.json`, 'too large'],
])('--json to %s says so', async (_, script, cause) => {
  const name = `${'long/'.repeat(300)}a.obj`;
  const { path } = folderWith({ [name]: pyramidObj() });
  const command = [process.execPath, COMMAND, 'info', name, '--json'];
  const { status, stderr } = await start('sh', ['-c', script, 'sh', ...command], { cwd: path }).ended;
  expect([status, stderr]).toEqual([
    1,
    expect.stringMatching(`^tercet: standard output: cannot be written: .*${cause}`),
  ]);
});
