import { FileError } from '@tercet/files';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { parametersOf, parseDeclaration } from './declarations.ts';
import { decodeNetpbm } from './netpbm.ts';

describe('--param', () => {
  test.each([
    ['f:string=a=b:c', { type: 'string', value: 'a=b:c' }],
    ['f:string:editor=', { type: 'string', place: 'editor', value: '' }],
    ['f:int:-2..=3', { type: 'integer', min: -2, value: 3 }],
    ['f:Float:0..1.5:footer', { type: 'float', min: 0, max: 1.5, place: 'footer' }],
    ['f:choice:a,b=b', { type: 'choice', choices: ['a', 'b'], value: 'b' }],
    ['f:colour=lime', { type: 'color', value: [0, 1, 0, 1] }],
  ])('%s', (text, spec) => expect(parseDeclaration(text)).toEqual(['f', spec]));

  test.each([
    ['f=1', 'with a type of'],
    ['2f:float', 'a name of letters'],
    ['f:float:0..1=2', 'a number from 0 up to 1'],
    ['f:float:a..b', 'a range such as'],
    ['f:choice=a', 'its choices'],
  ])('%s is refused', (text, advice) => expect(() => parseDeclaration(text)).toThrow(advice));

  test('a placeholder must name a parameter, or a well-known one', () => {
    expect(Object.keys(parametersOf(['f:string'], ['{{page}}', '-o{{output}}'])).join(' ')).toBe(
      'left top right bottom width height f page',
    );
    expect(() => parametersOf([], ['{{func}}'])).toThrow('add --param func:TYPE=VALUE');
  });
});

describe('PPM and PGM', () => {
  const decode = (text) => decodeNetpbm(Buffer.from(text, 'latin1'), 'out');
  const SAMPLES = [
    ['P3\r\n# 9 9\r\n2\t1\r\n5\r\n5 0 1  0 0 0', [255, 0, 51, 255, 0, 0, 0, 255]],
    ['P6 1 1 255\n\n #', [10, 32, 35, 255]],
    ['P5 1 1 65535\n\x80\x80', [128, 128, 128, 255]],
    ['P2 1 1 1 1', [255, 255, 255, 255]],
  ];

  test.each(SAMPLES)('%j', (text, bytes) => expect([...decode(text).data]).toEqual(bytes));

  test('a header that claims more than there is takes no memory, and damage is a FileError', () => {
    expect(() => decode('P6 9000 9000 255\nabc')).toThrow('out: the image ends too soon');
    const damaged = fc.tuple(fc.constantFrom(...SAMPLES), fc.nat(20), fc.nat(4), fc.string({ maxLength: 6 }));
    const holds = ([[text], at, cut, insert]) => {
      try {
        return decode(text.slice(0, at + 2) + insert + text.slice(at + 2 + cut)).width > 0;
      } catch (error) {
        return error instanceof FileError;
      }
    };
    fc.assert(fc.property(damaged, holds), { seed: 8, numRuns: 500 });
  });
});
