import { compileShader, ShaderError } from '@tercet/shader';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { ParameterSet } from './parameter-set.ts';
import { uniformParameters } from './uniforms.ts';

const one = (spec) => new ParameterSet({ p: spec });
const CHOICE = { type: 'choice', choices: ['red', 'green'] };

describe('text', () => {
  test.each([
    [{ type: 'integer' }, ' -12 ', -12, '-12'],
    [{ type: 'unsigned' }, '1e3', 1000, '1000'],
    [{ type: 'float' }, '−.5', -0.5, '-0.5'],
    [{ type: 'complex' }, '-0.8 + 0.156i', [-0.8, 0.156], '-0.8+0.156i'],
    [{ type: 'complex' }, '1e-3-i', [0.001, -1], '0.001-1i'],
    [{ type: 'complex' }, '25i', [0, 25], '0+25i'],
    [{ type: 'complex' }, '(1, -2)', [1, -2], '1-2i'],
    [{ type: 'complex' }, '3', [3, 0], '3+0i'],
    [{ type: 'string' }, ' a <b>\n', ' a <b>\n', ' a <b>\n'],
    [{ type: 'boolean' }, 'Yes', true, 'true'],
    [CHOICE, 'green', 'green', 'green'],
    [{ type: 'color' }, 'Red', [1, 0, 0, 1], '#ff0000'],
    [{ type: 'color' }, '#00f3', [0, 0, 1, 0.2], '#0000ff33'],
  ])('%j reads %j', (spec, text, value, shown) => {
    const parameters = one(spec);
    expect([parameters.setText('p', text), parameters.values.p, parameters.text('p')]).toEqual([true, value, shown]);
  });

  test.each([
    [{ type: 'integer', value: 3 }, ['', '1.5', '8x', '0x10', '1e99']],
    [{ type: 'unsigned', value: 3, max: 9 }, ['-1', '10']],
    [{ type: 'float', value: 3 }, ['NaN', 'Infinity', '1e999', '1,5', '.', '1 2']],
    [{ type: 'complex', value: [1, 2] }, ['', '1+', '1+2', 'ii', '1,2,3', '1 2i', '1,']],
    [{ type: 'boolean', value: true }, ['', 'maybe', 'constructor']],
    [CHOICE, ['blue', '']],
    [{ type: 'color', value: 'tomato' }, ['#12', 'reddish', '']],
  ])('%j keeps its value after bad text', (spec, texts) => {
    const parameters = one(spec);
    const before = parameters.values;
    expect(texts.filter((text) => parameters.setText('p', text))).toEqual([]);
    expect(parameters.values).toBe(before);
  });

  test('every float and complex number comes back from its text', () => {
    const finite = fc.double({ noNaN: true, noDefaultInfinity: true }).map((number) => number + 0);
    const comesBack = (real, imaginary) => {
      const from = new ParameterSet({ a: real, z: { type: 'complex', value: [real, imaginary] } });
      const to = new ParameterSet({ a: 1, z: { type: 'complex' } });
      for (const name of ['a', 'z']) to.setText(name, from.text(name));
      expect(to.values).toEqual({ a: real, z: [real, imaginary] });
    };
    fc.assert(fc.property(finite, finite, comesBack), { seed: 8, numRuns: 300 });
  });
});

test('a bad value from code is refused by name, and nothing is set', () => {
  const parameters = new ParameterSet({ a: 1, depth: { type: 'unsigned', max: 9 } });
  expect(() => parameters.set({ a: 2, depth: 2.5 })).toThrow('"depth" must be a whole number from 0 up to 9, not 2.5');
  expect(() => parameters.set({ b: 2 })).toThrow('There is no parameter "b". There are: a, depth');
  expect(parameters.values).toEqual({ a: 1, depth: 0 });
  expect(() => one({ type: 'double' })).toThrow('needs a type');
  expect(() => one({ ...CHOICE, value: 'blue' })).toThrow('one of red, green');
});

test('two parameters may set one another, and listeners hear of it once', () => {
  const parameters = new ParameterSet({
    radius: { type: 'float', onChange: (all) => all.set({ diameter: 2 * all.values.radius }) },
    diameter: { type: 'float', onChange: (all) => all.set({ radius: all.values.diameter / 2 }) },
    other: 0,
  });
  const heard = [];
  parameters.on('change', (names) => heard.push(names));
  parameters.set({ radius: 3 });
  parameters.set({ radius: 3 });
  expect([parameters.values.diameter, heard]).toEqual([6, [['radius', 'diameter']]]);
  parameters.setText('diameter', '10');
  expect(parameters.values.radius).toBe(5);
});

test('a monitor sees its own parameters alone, and each change once', () => {
  const parameters = new ParameterSet({ a: 1, z: { type: 'complex' }, other: 1 });
  const monitor = parameters.monitor('a', 'z');
  const after = (values) => {
    parameters.set(values);
    return monitor.changed();
  };
  const steps = [{}, {}, { other: 2 }, { z: [0, 0] }, { z: [0, 1] }, {}, { a: 2 }];
  expect(steps.map(after)).toEqual([true, false, false, false, true, false, true]);
});

test("a shader's uniforms become parameters, with the values and ranges in its notes", () => {
  const shader = compileShader(`struct Inputs {
    resolution: vec2f, time: f32,
    speed: f32, // = 1.5 [0, 4]
    steps: u32, // = 64
    c: vec2f, // = -0.8+0.2i
    tint: vec3f, // = lime
    axis: vec3i, left: f32, turn: mat2x2f,
  }
  @group(0) @binding(0) var<uniform> inputs: Inputs;`);
  const bound = uniformParameters(shader, { axis: [1, 2, 3], inputs: { speed: 2 } });
  const { specs, values } = new ParameterSet(Object.assign({}, ...bound.map(({ specs }) => specs)));
  expect(specs.get('speed')).toEqual({ type: 'float', value: 2, min: 0, max: 4 });
  expect([...specs.values()].map(({ type }) => type).join(' ')).toBe(
    'float unsigned complex color integer integer integer float',
  );
  expect(Object.fromEntries(bound.map(({ name, read }) => [name, read(values)]))).toEqual({
    speed: 2,
    steps: 64,
    c: [-0.8, 0.2],
    tint: [0, 1, 0],
    axis: [1, 2, 3],
    left: -1,
  });
});

describe('a comment on a uniform', () => {
  const specsOf = (field) => {
    const shader = compileShader(`struct Inputs {\n${field}\n}\n@group(0) @binding(0) var<uniform> u: Inputs;`, {
      file: 'a.wgsl',
    });
    return new ParameterSet(uniformParameters(shader, {})[0].specs);
  };

  test.each([
    ['light: vec3f, // = 0.2, 0.4, 0.9', [0.2, 0.4, 0.9]],
    ['light: vec3f, // = vec3f(1, -2, .5) towards the sun', [1, -2, 0.5]],
    ['size: vec2u, // = 8', [8, 8]],
    ['sky: vec3f, // = #00f', [[0, 0, 1, 1]]],
    ['tint: vec4f, // = 0.2, 0.4, 0.9, 0.5', [[0.2, 0.4, 0.9, 0.5]]],
    ['tint: vec3f, // = rgb(255 0 0) of the rim', [[1, 0, 0, 1]]],
    ['c: vec2f, // = (1, -2)', [[1, -2]]],
    ['c: vec2f, // = -0.8 + 0.2i the seed', [[-0.8, 0.2]]],
    ['speed: f32, // = 1.5 [0, 4] how fast', [1.5]],
    ['speed: f32, // = 1.5, in metres a second', [1.5]],
    ['speed: f32, // = 1.5 - how fast\r', [1.5]],
    ['steps: u32, // = 64u.', [64]],
  ])('%j gives a first value', (field, values) => expect(Object.values(specsOf(field).values)).toEqual(values));

  test('gives its range to each component, and keeps it before a remark', () => {
    const { specs } = specsOf('light: vec3f, // = 0, 1, 0 [-1, 1] up [roughly]');
    expect(specs.get('light.y')).toEqual({ type: 'float', value: 1, min: -1, max: 1 });
  });

  test.each(['amplitude / 2', '2 * pi', '1/60', '1 - fade', 'many', 'i', 'red channel', 'length(p)', ''])(
    '"= %s" is only a comment',
    (comment) => expect(specsOf(`half: f32, // = ${comment}`).values).toEqual({ half: 0 }),
  );

  test('that is damaged gives values or an error of the shader, and a long one does not hang', () => {
    const pieces = fc.array(fc.constantFrom(...'0 1 .5 - + e i f , ( ) [ ] # rgb vec3f red / *'.split(' '), ' '));
    const field = fc.constantFrom('a: f32', 'a: u32', 'a: vec2f', 'a: vec3i', 'tint: vec3f', 'tint: vec4f');
    const survives = (declared, note) => {
      try {
        return Object.values(specsOf(`${declared}, // = ${note.join('')}`).values)
          .flat()
          .every(Number.isFinite);
      } catch (error) {
        return error instanceof ShaderError;
      }
    };
    fc.assert(fc.property(field, pieces, survives), { seed: 20, numRuns: 400 });
    expect(survives('a: vec3f', ['(', '1111,'.repeat(60), 'x'])).toBe(true);
  });

  test.each([
    ['n: u32, // = 1.5', `2:14: the note on 'n' should be a whole number from 0, not "1.5"`],
    ['n: f32, // = 5 [0, 4]', 'should be a number from 0 up to 4, not "5"'],
    ['light: vec3f, // = 1, 2', 'should be 3 numbers'],
    ['tint: vec3f, // = #12', 'should be a CSS colour'],
  ])('%j is refused at its line', (field, message) => expect(() => specsOf(field)).toThrow(message));
});
