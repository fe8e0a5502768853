import { describe, expect, test, vi } from 'vitest';
import { withDevice } from './device.fixture.ts';
import { computeWords, fragment, main, OUT, range, shadeWords } from './shaders.fixture.ts';

const gpu = withDevice();

/** `f15` calls `f0` 32,768 times, and so cannot be inlined. `calls` makes the body of one level from the name of the next. */
const tree = (signature, leaf, calls) =>
  [`fn f0${signature} { ${leaf} }`, ...range(15, (i) => `fn f${i + 1}${signature} { ${calls(`f${i}`)} }`)].join('\n');
const CALLS = 2 ** 15;

/** What `run` gives, and the bytes and functions of the largest module that it compiles. */
async function compiling(run) {
  const { Module } = WebAssembly;
  let largest = { bytes: 0, functions: 0 };
  const spy = vi.spyOn(WebAssembly, 'Module').mockImplementation(function measured(code) {
    const module = new Module(code);
    if (code.length > largest.bytes) largest = { bytes: code.length, functions: Module.exports(module).length };
    return module;
  });
  const result = await run().finally(() => spy.mockRestore());
  return { ...largest, result };
}

describe('a function that is called too often to inline', () => {
  test('takes and gives values, in little code', async () => {
    const code =
      tree('(v: vec2u) -> vec2u', 'return v + vec2(1, 3);', (f) => `return ${f}(${f}(v));`) +
      fragment('let v = f15(vec2(x, y)); return v.x + v.y;');
    const { bytes, result } = await compiling(() => shadeWords(gpu, code, [3, 1]));
    expect(result).toEqual(range(3, (x) => x + 4 * CALLS));
    expect(bytes).toBeLessThan(100_000);
  });

  test.each([
    ['function', 'ptr<function, u32>', 'var a = id;', 'a'],
    ['function, in a small array', 'ptr<function, u32>', 'var a = array(id, id, id);', 'a[id % 3]'],
    ['function, in a large array', 'ptr<function, u32>', 'var a: array<u32, 99>; a[id] = id;', 'a[id]'],
    ['private', 'ptr<private, u32>', 'own = id;', 'own'],
    ['workgroup', 'ptr<workgroup, u32>', 'shelf[index] = id;', 'shelf[index]'],
    ['storage', 'ptr<storage, u32, read_write>', 'out[id] = id;', 'out[id]'],
  ])('writes through a pointer to %s, only in the lanes that call it', async (_, type, before, place) => {
    const code = `${OUT} var<private> own: u32; var<workgroup> shelf: array<u32, 6>;
      ${tree(`(p: ${type})`, '*p += 1;', (f) => `${f}(p); ${f}(p);`)}
      ${main(6, `${before} if id != 1 { f15(&${place}); } out[id] = ${place};`)}`;
    expect(await computeWords(gpu, code, 6)).toEqual(range(6, (id) => id + (id === 1 ? 0 : CALLS)));
  });

  test('is compiled for each buffer and texture that it is passed, and shares private variables', async () => {
    const textures = ['r8uint', 'r32uint'].map((format, i) => {
      const texture = gpu.device.createTexture({
        size: [1],
        format,
        usage: GPUTextureUsage.TEXTURE_BINDING | GPUTextureUsage.COPY_DST,
      });
      gpu.device.queue.writeTexture({ texture }, new Uint32Array([0x102 + i]), {}, [1]);
      return texture.createView();
    });
    const code = `${OUT}
      struct Tail { head: u32, items: array<u32> }
      @group(0) @binding(1) var<storage> a: array<u32>;
      @group(0) @binding(2) var<storage> b: Tail;
      @group(0) @binding(3) var first: texture_2d<u32>;
      @group(0) @binding(4) var second: texture_2d<u32>;
      var<private> total = 1u;
      ${tree('(p: ptr<storage, array<u32>>, t: texture_2d<u32>)', 'total += arrayLength(p) * textureLoad(t, vec2(0), 0).r;', (f) => `${f}(p, t); ${f}(p, t);`)}
      ${main(1, 'f15(&a, first); out[0] = total; f15(&b.items, second); out[1] = total;')}`;
    const first = 1 + CALLS * 5 * 2;
    expect(await computeWords(gpu, code, 2, [1], gpu.buffer(20), gpu.buffer(16), ...textures)).toEqual([
      first,
      first + CALLS * 3 * 0x103,
    ]);
  });

  test('may have barriers', async () => {
    const leaf =
      'ring[index] = value; workgroupBarrier(); let next = ring[(index + 1) % 11]; workgroupBarrier(); return next;';
    const code = `${OUT} var<workgroup> ring: array<u32, 11>;
      ${tree('(index: u32, value: u32) -> u32', leaf, (f) => `return ${f}(index, ${f}(index, value));`)}
      ${main(11, 'out[id] = 100 * id + f15(index, index);')}`;
    expect(await computeWords(gpu, code, 22, [2])).toEqual(range(22, (id) => 100 * id + ((id + CALLS) % 11)));
  });

  test('may discard, and then writes no more', async () => {
    const counts = gpu.buffer(12);
    const code = `${OUT}
      ${tree('(x: u32)', 'out[x] += 1; if x == 1 && out[x] == 1000 { discard; }', (f) => `${f}(x); ${f}(x);`)}
      ${fragment('f15(x); return 5;')}`;
    expect(await shadeWords(gpu, code, [3, 1], [counts])).toEqual([5, 0, 5]);
    expect([...new Uint32Array(await gpu.read(counts))]).toEqual([CALLS, 1000, CALLS]);
  });
});

test('calls may be a thousand deep', async () => {
  const functions = range(1000, (i) => `fn g${i + 1}(x: u32) -> u32 { return g${i}(x) + 1; }`).join('\n');
  const code = `${OUT} fn g0(x: u32) -> u32 { return x; } ${functions} ${main(2, 'out[id] = g1000(id);')}`;
  expect(await computeWords(gpu, code, 2)).toEqual([1000, 1001]);
});

test('a very long function is cut into parts, which share its variables', async () => {
  // Each sine is much code, and adds nothing.
  const steps = (from) =>
    range(200, (i) => `let a${from + i} = sum + u32(sin(vec4f(f32(sum))).x * 0.5); sum = a${from + i} + *step;`).join(
      '\n',
    );
  const code =
    OUT +
    main(
      3,
      `
    var sum = id;
    var one = 1u;
    let step = &one;
    ${steps(0)}
    if id == 1 { out[id] = sum; return; }
    while one < 3 { ${steps(200)} one++; }
    out[id] = sum + 1000 * a7;`,
    );
  const { functions, result } = await compiling(() => computeWords(gpu, code, 3));
  expect(result).toEqual([7800, 201, 9802]);
  expect(functions).toBeGreaterThan(5);
});

test('a function may have thousands of exits', async () => {
  const exits = range(2000, (i) => `if id * 900 == ${i} { return ${i + 1}; }`).join('\n');
  const code = `${OUT} fn find(id: u32) -> u32 { ${exits} return 7; } ${main(4, 'out[id] = find(id);')}`;
  expect(await computeWords(gpu, code, 4)).toEqual([1, 901, 1801, 7]);
});
