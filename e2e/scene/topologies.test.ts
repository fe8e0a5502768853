import {
  createRenderer,
  DataBuffer,
  FeatureEdges,
  Geometry,
  lineList,
  lineStrip,
  Mesh,
  NormalMaterial,
  OrthographicCamera,
  Program,
  pick,
  pointList,
  Scene,
  ShaderMaterial,
  UnlitMaterial,
} from 'tercet';
import { cpu } from 'tercet/cpu';
import { afterAll, expect, test } from 'vitest';

const renderer = await createRenderer({ backend: cpu({ threads: 0 }), width: 8, height: 4, samples: 1 });
afterAll(() => renderer.dispose());

/** The picture in rows, with the red byte of each pixel as a digit, or a dot where nothing is drawn. */
async function art(scene, camera, options) {
  renderer.render(scene, camera, options);
  const { data } = await renderer.readPixels();
  const pixels = Array.from({ length: 32 }, (_, i) => (data[4 * i + 3] ? data[4 * i].toString(36) : '.'));
  return pixels.join('').match(/.{8}/g).join(' ');
}
const drawn = (call, options) => art({ draw: (context) => context.draw(call) }, undefined, options);

const SHADER = `
  override step = 0u;
  struct In { @location(3) pixel: vec2f, @builtin(vertex_index) vertex: u32 }
  struct Out { @location(0) @interpolate(flat) label: u32, @invariant @builtin(position) clip: vec4f }
  /* @vertex fn place() {} */ @vertex @diagnostic(off, derivative_uniformity)
  fn place(in: In, @location((0 + 1)) shift: vec2u, @builtin(instance_index) instance: u32) -> Out {
    return Out(in.vertex + 4 * instance + step, vec4f((in.pixel + vec2f(shift)) / vec2f(4, -2) + vec2f(-1, 1), 0.5, 1));
  }
  @fragment fn paint(out: Out, @builtin(front_facing) front: bool) -> @location(0) vec4f {
    return vec4f(f32(out.label) / 255, 0, 0, f32(front));
  }`;
const vertexLayouts = [
  { stride: 4, step: 'instance', attributes: [{ location: 1, format: 'uint16x2', offset: 0 }] },
  { stride: 12, step: 'vertex', attributes: [{ location: 3, format: 'float32x2', offset: 4 }] },
];
const programOf = (topology, more) => new Program({ shader: SHADER, vertexLayouts, topology, ...more });
const [points, lines, strip] = [pointList, lineList, lineStrip].map((each) =>
  programOf(each, { cull: 'front', frontFace: 'cw' }),
);
const pixels = (...places) => new DataBuffer(Float32Array.from(places.flatMap((place) => [99, ...place])));
const shifts = new DataBuffer(Uint16Array.of(0, 0, 4, 0));

test('points keep the numbers of their vertices and instances, through indices, a first index and an offset', async () => {
  const buffer = pixels([9, 9], [0.5, 0.5], [1.5, 1.5], [2.5, 3.5]);
  const call = { program: points, vertices: [shifts, { buffer, offset: 12 }], instances: 2, first: 1, count: 2 };
  expect(await drawn(call)).toBe('........ .1...5.. ........ ..2...6.');
  expect(await drawn({ ...call, indices: new DataBuffer(Uint16Array.of(1, 2, 0)) })).toBe(
    '0...4... ........ ........ ..2...6.',
  );
});

test('a list joins pairs and a strip joins all, each line with the flat value of its start', async () => {
  const call = { vertices: [shifts, pixels([1, 1], [7, 1], [7, 3], [3, 3])], count: 4, lineWidth: 2 };
  expect(await drawn({ ...call, program: lines })).toBe('.000000. .000000. ...2222. ...2222.');
  expect(await drawn({ ...call, program: strip })).toBe('.000000. .0000011 ...22221 ...2222.');
  expect(await drawn({ ...call, program: strip }, { supersample: 2 })).toBe('.000000. .0000011 ...22221 ...2222.');
  expect(await drawn({ ...call, program: strip, count: 1 })).toBe('........ ........ ........ ........');
});

test('edits and late writes to a stream show, and changing counts leave no buffers behind', async () => {
  const buffer = pixels([0.5, 0.5]);
  const call = { program: points, vertices: [shifts, buffer], count: 1 };
  expect(await drawn(call)).toMatch(/^0\.{7}/);
  buffer.data[1] = 2.5;
  buffer.update();
  expect(await drawn(call)).toMatch(/^\.\.0\.{5}/);

  const before = renderer.resources.buffers;
  for (let frame = 0; frame < 30; frame++) {
    const draw = (context) => {
      const slice = context.stream(12 * 15);
      context.draw({ program: points, vertices: [shifts, slice], count: 1 + (frame >> 1) });
      slice.floats.fill(-9, slice.offset / 4).set([0, (frame % 8) + 0.5, 0.5], slice.offset / 4);
    };
    expect((await art({ draw })).indexOf('0')).toBe(frame % 8);
  }
  expect(renderer.resources.buffers - before).toBeLessThan(6);
});

test('a shader with no inputs, which returns only a position, draws points', async () => {
  const shader = `@vertex fn v() -> @builtin(position) vec4f { return vec4f(0, 0, 0, 1); }
    @fragment fn f() -> @location(0) vec4f { return vec4f(0, 0, 0, 1); }`;
  const program = new Program({ shader, topology: pointList });
  expect(await drawn({ program, count: 1, pointSize: 2 })).toBe('........ ...00... ...00... ........');
  expect(program.shader.uniforms).toEqual([]);
});

test.for([
  [{ program: lines, count: 1 }, 'has the count 1. Use two for each line'],
  [{ count: 3 }, 'uses vertex 2, but has only 2'],
  [{ instances: 3 }, 'uses instance 2, but has only 2'],
  [{ indices: new DataBuffer(Uint32Array.of(0)) }, 'needs 2 indices, but its buffer holds 1'],
  [{ vertices: [shifts] }, 'has 1 vertex buffers, but needs 2'],
  [{ first: -1 }, 'first -1'],
  [{ pointSize: Number.NaN }, 'pointSize is NaN'],
  [{ count: 2 ** 30 }, 'Split it'],
])('the draw with %o is refused', async ([change, message]) => {
  const call = { program: points, vertices: [shifts, pixels([0, 0], [1, 1])], count: 2, ...change };
  await expect(drawn(call)).rejects.toThrow(message);
});

test('a name in place of a topology, a missing attribute and half a line are refused', () => {
  expect(() => programOf('line-list')).toThrow('Import pointList, lineList or lineStrip');
  expect(() => programOf(lineList, { vertexLayouts: [] })).toThrow("'pixel' at @location(3) has no vertex attribute");
  expect(() => new Geometry({ positions: [0, 0, 0], topology: lineList })).toThrow('Give two for each line');
});

test('a mesh of lines blends once, keeps its material, and has no triangles to pick or to outline', async () => {
  const shader =
    '@fragment fn f(@location(3) color: vec4f) -> @location(0) vec4f { return vec4f(0, 0, 0, 0.5) * color; }';
  const material = new ShaderMaterial({ shader, alphaMode: 'blend', doubleSided: true });
  const geometry = new Geometry({ positions: [-3, 0.5, 0, 2, 0.5, 0, 0, -1, 0, 0, -1, 0], topology: lineList });
  const mesh = new Mesh(geometry, material);
  const scene = new Scene({ overrideMaterial: new NormalMaterial() }).add(mesh, new FeatureEdges());
  const camera = new OrthographicCamera({ height: 4, position: [0, 0, 5] });
  expect(await art(scene, camera)).toBe('........ .00000.. ........ ........');
  expect([(await renderer.readPixels()).data[4 * 9 + 3], geometry.triangleCount]).toEqual([128, 0]);
  expect(pick(scene, camera.screenToRay(4, 2, renderer))).toEqual([]);
  material.lineWidth = 3;
  expect(await art(scene, camera)).toBe('.00000.. .00000.. .00000.. ........');
  mesh.material = new UnlitMaterial();
  await expect(art(scene, camera)).rejects.toThrow('Only a ShaderMaterial draws a line-list');
});
