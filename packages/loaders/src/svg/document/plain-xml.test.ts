import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseAnyXml } from './parse-elements.ts';
import { parsePlainXml } from './plain-xml.ts';

const FILE = `<!-- An icon. -->
<svg xmlns="http://www.w3.org/2000/svg" viewBox='0 0\t4 4' __proto__="a>b">
  <g id="one"><path d="M0 0
  h4" xlink:href="" /></g><text>é<!---->f<tspan/>g</text>
</svg>
`;

test('plain XML is read as the full parser reads it', () => {
  const root = parsePlainXml(FILE);
  expect(Object.values(root.attributes)).toEqual(['http://www.w3.org/2000/svg', '0 0 4 4', 'a>b']);
  expect(root.children[2].children).toMatchObject(['éf', { name: 'tspan' }, 'g']);
  expect(JSON.stringify(root)).toBe(JSON.stringify(parseAnyXml(FILE)));
});

test.each([
  '<a>&amp;</a>',
  '<!DOCTYPE a><a/>',
  '<a><![CDATA[b]]></a>',
  '<a b="1" b="2"/>',
  '<a><b></a></b>',
  '<a/><a/>',
  '<a/>b',
  '<a>',
  `${'<a>'.repeat(300)}${'</a>'.repeat(300)}`,
])('it gives up at unusual or wrong XML (%#)', (text) => expect(parsePlainXml(text)).toBeUndefined());

test('whatever it makes of a damaged file, the full parser makes too', () => {
  const pieces = [...'<>/"\'=&- \n\r\0:x1', '', '\uffff', '\ud800', ']]>', '<g>', '</g>', '<!--', '-->', ' id="2"'];
  const edit = fc.tuple(fc.nat(FILE.length), fc.nat(3), fc.constantFrom(...pieces));
  let read = 0;
  const property = fc.property(fc.array(edit, { minLength: 1, maxLength: 3 }), (edits) => {
    const text = edits.reduce((from, [at, cut, put]) => from.slice(0, at) + put + from.slice(at + cut), FILE);
    const root = parsePlainXml(text);
    if (!root) return;
    read++;
    expect(JSON.stringify(root)).toBe(JSON.stringify(parseAnyXml(text)));
  });
  fc.assert(property, { seed: 21, numRuns: 3000 });
  expect(read).toBeGreaterThan(200);
});
