import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { Document, NodeIO } from '@gltf-transform/core';
import { compileShader, isBlank, loadImage } from 'tercet';
import { expect, test } from 'vitest';
import { root, run } from '../../scripts/setup/tools.js';
import { REPORTS } from '../api/reports.ts';
import { exampleModule, isCode } from './examples.ts';
import { readPages } from './pages.ts';

const pages = readPages();
const folder = join(root, 'e2e', 'out', 'manual');
rmSync(folder, { recursive: true, force: true });
mkdirSync(folder, { recursive: true });

test('every example type-checks against the built package', () => {
  const report = readFileSync(join(REPORTS, 'index.md'), 'utf8');
  const exported = report.match(
    /(?<=^(export (abstract class|class|const|function|interface|type)|declare namespace|export \{ \w+ as) )\w+/gm,
  );
  const names = new Map(exported.map((name) => [name, "'tercet'"]));
  for (const name of ['cpu', 'webgl', 'webgpu']) names.set(name, `'tercet/${name}'`);
  for (const page of pages) writeFileSync(join(folder, `${basename(page.path)}.ts`), exampleModule(page, names));
  const compilerOptions = {
    target: 'ES2023',
    module: 'NodeNext',
    strict: true,
    noEmit: true,
    allowImportingTsExtensions: true,
    types: ['node'],
  };
  writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify({ compilerOptions }));
  const { stdout, status } = run(['tsc', '--project', folder], 'pipe');
  expect(stdout).toBe('');
  expect(status).toBe(0);
  expect(pages.flatMap(({ blocks }) => blocks.filter(isCode)).length).toBeGreaterThan(20);
});

test("the README's example renders a model", async () => {
  const model = new Document();
  const corners = new Float32Array([0, 0, 0, 1, 0, 0, 0, 1, 0]);
  const positions = model.createAccessor().setType('VEC3').setArray(corners).setBuffer(model.createBuffer());
  const mesh = model.createMesh().addPrimitive(model.createPrimitive().setAttribute('POSITION', positions));
  model.createScene().addChild(model.createNode().setMesh(mesh));
  await new NodeIO().write(join(folder, 'robot.glb'), model);
  writeFileSync(join(folder, 'readme.mjs'), pages[0].blocks.filter(isCode).at(-1).code);
  execFileSync(process.execPath, ['readme.mjs'], { cwd: folder });
  const picture = await loadImage(join(folder, 'robot.png'));
  expect([picture.width, picture.height, isBlank(picture)]).toEqual([800, 600, false]);
});

test('the example of WebGPU on the CPU prints what it says, and its process then ends', () => {
  const { code } = pages.find(({ path }) => path.endsWith('soft-webgpu.md')).blocks.find(isCode);
  writeFileSync(join(folder, 'squares.mjs'), code.replace('adapter!', 'adapter'));
  expect(String(execFileSync(process.execPath, ['squares.mjs'], { cwd: folder }))).toBe('0 1 4 9 16 25 36 49\n');
});

test('every whole shader compiles', () => {
  const shaders = pages.flatMap(({ path, blocks }) =>
    blocks
      .filter(({ language, code }) => language === 'wgsl' && code.includes('@fragment'))
      .map(({ code }) => [path, code]),
  );
  expect(shaders.length).toBeGreaterThan(0);
  for (const [path, code] of shaders) expect(compileShader(code).entryPoints, path).not.toEqual([]);
});

test('every link leads to a file and a heading, and the README lists every page', () => {
  const anchorsOf = (file) =>
    (readFileSync(file, 'utf8').match(/(?<=^#+ ).*/gm) ?? []).map((heading) =>
      heading
        .toLowerCase()
        .replace(/[^\p{L}\d -]/gu, '')
        .replaceAll(' ', '-'),
    );
  const broken = pages.flatMap(({ path, text }) =>
    [...text.matchAll(/\]\((?!https?:)([^)#\s]*)(?:#([^)]*))?\)/g)].flatMap(([link, target, anchor]) => {
      const file = join(root, target ? join(dirname(path), target) : path);
      return existsSync(file) && (!anchor || anchorsOf(file).includes(anchor)) ? [] : [`${path}: ${link}`];
    }),
  );
  expect(broken).toEqual([]);
  expect(pages.slice(1).filter(({ path }) => !pages[0].text.includes(`](${path})`))).toEqual([]);
});
