import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { FileError } from '@tercet/files';
import fc from 'fast-check';
import { expect, onTestFinished, test } from 'vitest';
import { artOf, picture } from '../flat.fixture.ts';
import { loadSvg } from './load-svg.ts';
import { box, CASES, markup, pixelsOf, RED_BLUE_PNG } from './svg.fixture.ts';

const levels = (count, level) => Array.from({ length: count }, (_, i) => level(i)).join('');

test.each([
  ['unsupported-element', '<script>throw 1</script>', '<script>'],
  ['unsupported-element', '<foreignObject/>', '<foreignObject>'],
  ['unsupported-element', '<g><animate/></g>', '<animate>'],
  ['unsupported-element', '<text><textPath>a</textPath></text>', '<textPath>'],
  ['unsupported-style', '<style>@import "a.css";</style>', '@import'],
  ['unsupported-style', '<style>g:has(a){fill:red}</style>', 'g:has(a)'],
  ['unsupported-style', '<g fill="reddish"/>', 'reddish'],
  [
    'unsupported-filter',
    '<filter id="a"><feTurbulence/></filter><path d="M0 0 1 1" filter="url(#a)"/>',
    '<feTurbulence>',
  ],
  ['broken-reference', '<use href="other.svg#a"/>', 'another file'],
  ['broken-reference', '<g id="a"><use href="#a"/></g>', 'itself'],
  ['malformed-number', '<path d="M0 0L1"/>', 'mistake'],
  ['missing-font', '<text font-family="Lora"> a</text>', 'Lora'],
  ['missing-texture', '<image href="data:,a"/>', 'left out'],
])('%s is the warning for %s, and the rest is drawn', async (code, body, named) => {
  const svg = await loadSvg(markup(`<g opacity="0">${body}</g>${box(3, 1)}`), { name: 'a.svg' });
  expect(svg.warningDetails).toEqual([{ code, file: 'a.svg', message: expect.stringContaining(named) }]);
  expect(artOf(await picture(svg, 4, 1))).toBe('...k');
});

test.each([
  ['empty', ' \n'],
  ['unsupported', 'GIF89a'],
  ['unsupported', '<html><body/></html>'],
  ['truncated', '<svg><g><rect wid'],
  ['corrupt', '<svg><g></svg>'],
  ['corrupt', '<svg width="0" height="5"/>'],
])('%s is the error for %j', async (code, text) => {
  await expect(loadSvg(Buffer.from(text), { name: 'a.svg' })).rejects.toMatchObject({ code, file: 'a.svg' });
});

test.each([
  [
    'limits.nodes',
    markup(
      `<defs>${levels(30, (i) => `<g id="a${i}">${`<use href="#a${i + 1}"/>`.repeat(2)}</g>`)}</defs><use href="#a0"/>`,
    ),
    {},
  ],
  [
    'limits.nodes',
    markup(
      `${levels(30, (i) => `<pattern id="a${i}" width="1" height="1">${box(0, 1, `fill="url(#a${i + 1})"`).repeat(2)}</pattern>`)}${box(0, 1, 'fill="url(#a0)"')}`,
    ),
    { nodes: 5000 },
  ],
  [
    'limits.triangles',
    markup(`<path id="a" d="M0 0${'h1'.repeat(100)}"/>${'<use href="#a"/>'.repeat(9)}`),
    { triangles: 1000 },
  ],
  ['limits.nestingDepth', markup('<g>'.repeat(50_000) + '</g>'.repeat(50_000)), {}],
  ['limits.nestingDepth', markup('<g opacity=".5">'.repeat(100) + '</g>'.repeat(100)), {}],
  ['limits.nestingDepth', markup(levels(2000, (i) => `<use id="a${i}" href="#a${i + 1}"/>`)), {}],
  ['limits.nestingDepth', markup('<svg>'.repeat(1000) + '</svg>'.repeat(1000)), {}],
  ['limits.decompressedBytes', gzipSync(markup(' '.repeat(9999))), { decompressedBytes: 999 }],
  [
    'entities',
    `<!DOCTYPE svg [${levels(8, (i) => `<!ENTITY a${i} "${`&a${i + 1};`.repeat(99)}">`)}]>${markup('&a0;')}`,
    {},
  ],
])('a costly file is refused in the name of %s', async (name, source, limits) => {
  await expect(loadSvg(source, { limits })).rejects.toMatchObject({
    code: 'limit',
    message: expect.stringContaining(name),
  });
});

test('an image is read from its folder, and neither an image nor an entity from outside it', async () => {
  const top = mkdtempSync(join(tmpdir(), 'tercet-svg-'));
  onTestFinished(() => rmSync(top, { recursive: true }));
  mkdirSync(join(top, 'art'));
  for (const path of ['outer.png', 'art/inner.png']) writeFileSync(join(top, path), RED_BLUE_PNG);
  writeFileSync(join(top, 'art/box.xml'), box(0, 4));
  const file = join(top, 'art/a.svg');
  const body = '<image href="inner.png"/><image x="2" href="../outer.png"/>&box;';
  writeFileSync(file, `<!DOCTYPE svg [<!ENTITY box SYSTEM "box.xml">]>${markup(body)}`);
  expect(artOf(await pixelsOf(file))).toBe('rb..');
  expect((await loadSvg(file)).warningDetails.map(({ code }) => code)).toEqual([
    'unsupported-element',
    'missing-texture',
  ]);
  expect(artOf(await pixelsOf(file, { root: top }))).toBe('rbrb');
});

test('a damaged file is drawn, or refused with a FileError', async () => {
  const words = [
    '',
    '0',
    '-1',
    '1e19',
    '1e-30',
    '1e999',
    '50%',
    'none',
    'inherit',
    'url(#a)',
    '#a',
    'constructor',
    '(',
    '<',
    '&',
    '"',
  ];
  const edits = fc.array(fc.tuple(fc.nat(), fc.constantFrom(...words), fc.boolean()), { minLength: 1, maxLength: 3 });
  let drawn = 0;
  const survives = async ([, body], changes) => {
    let text = body;
    for (const [place, word, isNumber] of changes) {
      const parts = [...text.matchAll(isNumber ? /[\d.]+/g : /(?<==")[^"]*|[{}<>]/g)];
      if (parts.length === 0) continue;
      const { index, 0: old } = parts[place % parts.length];
      text = text.slice(0, index) + word + text.slice(index + old.length);
    }
    const svg = await loadSvg(markup(text)).catch((error) => {
      if (!(error instanceof FileError)) throw error;
    });
    if (svg) drawn += (await picture(svg, 4, 1)).height;
  };
  await fc.assert(fc.asyncProperty(fc.constantFrom(...CASES), edits, survives), { seed: 17, numRuns: 1200 });
  expect(drawn).toBeGreaterThan(500);
});
