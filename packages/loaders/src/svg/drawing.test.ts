import { gzipSync } from 'node:zlib';
import { loadDefaultFont, measureText } from '@tercet/text';
import { expect, test } from 'vitest';
import { artOf, picture } from '../flat.fixture.ts';
import { loadSvg } from './load-svg.ts';
import { box, CASES, draw, markup, pixelsOf } from './svg.fixture.ts';

const alphasOf = ({ data }) => [...data].filter((_, i) => i % 4 === 3);

test.each(CASES)('it draws %s', async (_, body, expected) => {
  expect(await draw(body)).toBe(expected);
  expect((await loadSvg(markup(body))).warnings).toEqual([]);
});

test.each([
  ['width="1in" height="3pc"', 96, 48],
  ['viewBox="5 5 30 10"', 30, 10],
  ['viewBox="0 0 30 10" width="100%" height="20"', 60, 20],
  ['', 7, 1],
])('the size of <svg %s> is %d×%d', async (root, width, height) => {
  expect(await loadSvg(markup(box(2, 5), root))).toMatchObject({ width, height });
});

test('nothing shows outside the picture', async () => {
  expect(artOf(await picture(await loadSvg(markup(box(0, 9), 'width="2" height="1"')), 4, 1))).toBe('kk..');
});

test('a group fades as a whole', async () => {
  const faded = await pixelsOf(
    markup(`<g opacity=".4">${box(0, 2)}${box(1, 2)}</g>${box(3, 1, 'opacity=".5" fill-opacity=".4"')}`),
  );
  expect(alphasOf(faded)).toEqual([102, 102, 102, 51]);
});

test('curves and patterns are sharp when enlarged', async () => {
  const dots = '<pattern id="a" width=".5" height="1"><circle cx=".5" cy=".5" r=".4"/></pattern>';
  const alphas = alphasOf(await pixelsOf(markup(dots + box(0, 2, 'fill="url(#a)"')), {}, 50));
  expect(alphas.reduce((sum, alpha) => sum + alpha) / 255 / (2 * Math.PI * 20 ** 2)).toBeCloseTo(1, 1.8);
  expect(alphas.filter((alpha) => alpha % 255).length).toBeLessThan(2 * 8 * 21);
});

test('a blur spreads an edge as a Gaussian does', async () => {
  const body =
    '<filter id="a"><feGaussianBlur stdDeviation="2"/></filter><path d="M-99-99H4.5V99H-99z" filter="url(#a)"/>';
  const alphas = alphasOf(await pixelsOf(markup(body, 'width="9" height="1"')));
  expect([2, 4, 6].map((x) => alphas[x] / 255)).toEqual([0.841, 0.5, 0.159].map((share) => expect.closeTo(share, 1.5)));
});

test('an arc takes no marker in its middle', async () => {
  const marker = `<marker id="a" overflow="visible">${box(-9, 99)}</marker>`;
  expect(await draw(`${marker}<path d="M0 0A1 1 0 1 0 0 1" fill="none" marker-mid="url(#a)"/>`)).toBe('....');
});

test('currentColor is the option, and an id names a node', async () => {
  const svg = await loadSvg(markup(box(0, 1, 'id="dot" fill="currentColor"') + box(1, 1)), { color: 'red' });
  svg.find('dot').x = 3;
  expect(artOf(await picture(svg, 4, 1))).toBe('.k.r');
});

test('text is anchored, its white space collapses, and a span carries on from it', async () => {
  const font = await loadDefaultFont();
  const widthOf = (text) => measureText(text, { font, size: 20 }).width;
  const boundsOf = async (text) =>
    (await loadSvg(markup(`<g font-size="20">${text}</g>`, 'width="200" height="99"'))).getBounds();
  const plain = await boundsOf('<text x="100" y="50">H H</text>');
  expect(plain.y + plain.height).toBeCloseTo(50);
  const ended = await boundsOf('<text x="100" y="50" text-anchor="end">\n H  <tspan dy="7">H</tspan> </text>');
  expect([ended.x, ended.width, ended.height]).toEqual(
    [plain.x - widthOf('H H'), plain.width, plain.height + 7].map((value) => expect.closeTo(value, 1)),
  );
});

const plain = `<?xml version="1.0"?>\n${markup(`<title>é</title>\n${box(1, 2, 'fill="red"')}`)}`;
test.each([
  ['gzip', gzipSync(plain)],
  ['a byte order mark and CRLF', Buffer.from(`\ufeff${plain.replaceAll('\n', '\r\n')}`)],
  ['UTF-16', Buffer.from(`\ufeff${plain}`, 'utf16le')],
  ['Latin-1, after a blank line', Buffer.from(`\n${plain}`, 'latin1')],
  ['entities', `<!DOCTYPE svg [<!ENTITY paint "red">]>${markup(box(1, 2, 'fill="&paint;"'))}`],
  [
    'prefixes',
    '<s:svg xmlns:s="http://www.w3.org/2000/svg" xmlns:e="editor" width="4" height="1"><e:rect width="9" height="9"/><s:rect x="1" width="2" height="1" fill="red"/></s:svg>',
  ],
])('a file with %s reads like a clean one', async (_, source) => {
  expect(artOf(await pixelsOf(source))).toBe('.rr.');
});
