import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { root } from '../../scripts/setup/tools.js';
import { folderWith } from '../command/command.fixture.ts';
import { pyramidObj } from '../command/samples.fixture.ts';
import { eventually } from './served.fixture.ts';

const TERCET = `'${process.execPath}' '${join(root, 'dist/node/cli.js')}'`;
const flat = (color) => `@fragment fn main() -> @location(0) vec4f { return vec4f(${color}, 1); }`;
const MODES = '#{alternate_on} #{cursor_flag} #{mouse_any_flag} #{wrap_flag}';

/** The upper and lower colour of each cell. A blank cell's ink, which depends on what was written before, is left out. */
function pixelsOf(screen) {
  const pen = { 3: '', 4: '' };
  return screen.replaceAll('\x1b', '').replace(/\[([\d;]+)m|[^\n]/g, (glyph, code) => {
    if (code) pen[code[0]] = code;
    return code ? '' : `${glyph === ' ' ? '' : pen[3] + glyph}${pen[4]} `;
  });
}

/** Runs the command in a tmux of its own, between two looks at the terminal's settings. */
function inTmux(files, args, variables = 'COLORTERM=truecolor') {
  const script = `stty -g > before; sh -c "echo \\$$ > pid; exec env ${variables} ${TERCET} ${args}"
    status=$?; stty -g > after; echo "status $status"; exec sleep 600`;
  const folder = folderWith({ ...files, 'run.sh': script });
  const options = { cwd: folder.path, encoding: 'utf8', env: { ...process.env, TMUX: '' } };
  const tmux = (...words) => execFileSync('tmux', ['-u', '-f', '/dev/null', '-S', 'socket', ...words], options);
  tmux('new-session', '-d', '-x', '80', '-y', '24', '-c', folder.path, 'sh', 'run.sh');
  onTestFinished(() => void tmux('kill-server'));
  const cells = () => tmux('capture-pane', '-p', '-e', '-N');
  return {
    folder,
    tmux,
    cells,
    text: () => tmux('capture-pane', '-p'),
    picture: () => pixelsOf(cells().split('\n').slice(0, 23).join('\n')),
    press: (...keys) => tmux('send-keys', ...keys),
    async expectRestored(status) {
      await eventually(this.text).toContain(`status ${status}`);
      expect(tmux('display-message', '-p', MODES).trim()).toBe('0 1 0 1');
      expect(String(folder.read('after'))).toBe(String(folder.read('before')));
    },
  };
}

test('a model turns with keys and the mouse, follows a resize, and leaves the terminal as it was', async () => {
  const terminal = inTmux({ 'pyramid.obj': pyramidObj() }, 'view pyramid.obj --terminal');
  const { picture, press, text, tmux } = terminal;
  await eventually(picture).toMatch(/38;2;.*▀/);
  // The frame rate comes after the whole of a picture.
  press('f');
  await eventually(text).toContain('fps');
  expect(tmux('display-message', '-p', MODES).trim()).toBe('1 0 1 0');
  const home = picture();
  const dragged = ['-l', '\x1b[<0;40;12M\x1b[<32;50;12M\x1b[<0;50;12m'];
  const moves = [['Left'], dragged, ['-l', '\x1b[<64;40;12M'], ['l', 'Right']];
  for (const [keys, undo] of [...moves.map((keys) => [keys, ['r']]), [['w'], ['w']], [['s'], ['s', 'r']]]) {
    press(...keys);
    await eventually(picture).not.toBe(home);
    press(...undo);
    await eventually(picture).toBe(home);
  }
  press('?');
  await eventually(text).toMatch(/Textures.*Wireframe.*Back faces.*Aim the light.*\d+ fps .* 80×46/s);
  press('?');
  await eventually(picture).toBe(home);
  tmux('resize-window', '-x', '120', '-y', '30');
  await eventually(() => text().split('\n')[29]).toContain('120×58');
  press('q');
  await terminal.expectRestored(0);
});

test('a shader shows in 256 colours, is edited and reloaded, and a signal restores the terminal', async () => {
  const source = `@group(0) @binding(0) var<uniform> blue: f32;\n${flat('1, 0, blue')}`;
  const terminal = inTmux({ 'a.wgsl': source }, 'view a.wgsl --terminal', 'COLORTERM= TERM=xterm-256color');
  const { folder, cells, press, text } = terminal;
  await eventually(cells).toContain('48;5;196m');
  press('Tab', 'Enter', 'C-u', 'q', 'Enter');
  await eventually(text).toContain('expected a number');
  press('BSpace', '1', 'Enter');
  await eventually(cells).toContain('48;5;201m');
  folder.write('a.wgsl', source.replace('1, 0', 'red, 0'));
  await eventually(text).toContain("'red' is not declared");
  expect(cells()).toContain('48;5;201m');
  folder.write('a.wgsl', source.replace('1, 0', '0, 1'));
  await eventually(cells).toContain('48;5;51m');
  expect(cells()).not.toMatch(/declared|8;2;/);
  press('Escape');
  await eventually(text).not.toContain('blue =');
  press('p');
  await eventually(text).toContain('Saved a.png');
  const saved = await folder.image('a.png');
  expect([saved.width, ...saved.data.subarray(0, 4)]).toEqual([1280, 0, 255, 255, 255]);
  process.kill(Number(folder.read('pid')), 'SIGTERM');
  await terminal.expectRestored(143);
});

test('Ctrl+C ends an endless shader', async () => {
  const source = `@fragment fn main(@builtin(position) p: vec4f) -> @location(0) vec4f {
    var x = p.x; while (x > 0) { x = fract(x) + 1; } return vec4f(x); }`;
  const terminal = inTmux({ 'a.wgsl': source }, 'view a.wgsl --terminal');
  await eventually(terminal.text).toContain('q quit');
  terminal.press('C-c');
  await terminal.expectRestored(0);
});

test('render --terminal prints one frame, and view --terminal needs a terminal', async () => {
  const folder = folderWith({ 'a.wgsl': flat('0, 1, 0.2') });
  const env = { ...process.env, COLORTERM: 'truecolor', COLUMNS: '8', LINES: '24' };
  const line = (cells, color) => `\x1b[48;${color}m${' '.repeat(cells)}\x1b[0m\n`;
  expect((await folder.tercet('render a.wgsl --terminal', env)).stdout).toBe(line(8, '2;0;255;51').repeat(3));
  const small = await folder.tercet('render a.wgsl --terminal --size 20x2 --colors 256', env);
  expect([small.stdout, folder.list()]).toEqual([line(20, '5;47'), ['a.wgsl']]);
  expect(await folder.tercet('view a.wgsl --terminal')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('needs a terminal'),
  });
});
