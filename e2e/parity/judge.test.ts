import { copyImage, createImage, flipImage, type Pixmap } from 'tercet';
import { describe, expect, test } from 'vitest';
import { readGolden } from './goldens.ts';
import { emptyShare, judge, STANDARDS } from './judge.ts';

const golden = await readGolden('base/clear-alpha-half');

function changed(change: (data: Pixmap['data']) => void) {
  const picture = copyImage(golden);
  change(picture.data);
  return picture;
}

const row = golden.width * 4;
const DAMAGED = {
  'a shift of one pixel across': changed((data) => data.copyWithin(4, 0)),
  'a shift of one pixel down': changed((data) => data.copyWithin(row, 0)),
  'a vertical flip': flipImage(golden, 'vertical'),
  'a horizontal flip': flipImage(golden, 'horizontal'),
  'a changed alpha': changed((data) => {
    for (let at = 3; at < data.length; at += 4) data[at] -= 5;
  }),
};

describe.each(Object.entries(STANDARDS))('the standard %s', (_, standard) => {
  test('passes the golden', () => expect(judge(golden, golden, standard).fault).toBeUndefined());

  test.each(Object.keys(DAMAGED))('catches %s', (name) => {
    expect(judge(DAMAGED[name], golden, standard).fault).toMatch(/of pixels within/);
  });

  test('fails a blank picture, even if the golden is blank too', () => {
    const blank = createImage(20, 10, { fill: [0.2, 0.4, 0.6] });
    expect(judge(blank, blank, standard).fault).toBe('is blank');
  });

  test('fails without a golden, without a picture, and at another size', () => {
    expect(judge(golden, undefined, standard).fault).toMatch(/no golden/);
    expect(judge(new Error('No adapter.'), golden, standard).fault).toBe('was not drawn: No adapter.');
    expect(judge(golden, createImage(150, 200), standard).fault).toBe('is 200×150 at 8 bits, not 150×200 at 8 bits');
  });
});

test('of 30,000 pixels, SwiftShader may have 30 off by 3 and not 31', () => {
  const off = (count: number) =>
    changed((data) => {
      for (let pixel = 0; pixel < count; pixel++) data[pixel * 4 + 3] -= 3;
    });
  expect(judge(off(30), golden, STANDARDS.swiftshader).fault).toBeUndefined();
  expect(judge(off(31), golden, STANDARDS.swiftshader).fault).toMatch(/99.896% of pixels within 2/);
  expect(judge(off(1), golden, STANDARDS.identical).fault).toMatch(/the largest difference is 3/);
});

test('the empty share is that of the most common colour', () => {
  const picture = createImage(4, 1);
  picture.data[3] = 1;
  expect(emptyShare(picture)).toBe(0.75);
});
