import {
  boxGeometry,
  type DrawContext,
  Geometry,
  lineList,
  lineStrip,
  Mesh,
  NormalMaterial,
  PerspectiveCamera,
  Program,
  pointList,
  Scene,
  ShaderMaterial,
} from 'tercet';
import type { Example } from '../example.ts';

const PAINT = /* wgsl */ `
@fragment fn paint(@location(0) position: vec3f) -> @location(0) vec4f {
  return vec4f(0.6 + 0.4 * clamp(position, vec3f(-1), vec3f(1)), 1);
}`;

const times = (length: number, make: (i: number) => number[]) => Array.from({ length }, (_, i) => make(i)).flat();

export const pointsAndLines: Example = {
  about:
    'A grid of lines that passes behind the eye, a wide strip around a box, and points, all with a shader of their own.',
  loose: 'SwiftShader cuts a line at the side of the picture, and snaps the new corners to its grid.',
  async create(renderer) {
    const grid = times(9, (i) => [i - 4, -1, -4, i - 4, -1, 4, -4, -1, i - 4, 4, -1, i - 4]);
    const helix = times(80, (i) => [Math.cos(i / 4), i / 45 - 0.9, Math.sin(i / 4)]);
    const dots = times(60, (i) => [(1.5 + i / 90) * Math.cos(i * 2.4), 0.9 - i / 50, 1.5 * Math.sin(i * 2.4)]);
    const bold = new ShaderMaterial({ shader: PAINT, lineWidth: 3, pointSize: 4 });
    const scene = new Scene().add(
      new Mesh(new Geometry({ positions: grid, topology: lineList }), new ShaderMaterial({ shader: PAINT })),
      new Mesh(new Geometry({ positions: helix, topology: lineStrip }), bold),
      new Mesh(new Geometry({ positions: dots, topology: pointList }), bold),
      new Mesh(boxGeometry(), new NormalMaterial(), { scale: [0.9, 1.6, 0.9] }),
    );
    const camera = new PerspectiveCamera({ position: [1.4, 1.3, 3.3], target: [0, -0.2, 0], fov: 0.9 });
    // This has every backend compile ahead once in the parity suite.
    await renderer.compile(scene, camera);
    return { scene, camera };
  },
};

const CURVES = /* wgsl */ `
struct Varyings { @builtin(position) clip: vec4f, @location(0) color: vec3f }

@vertex fn place(@builtin(vertex_index) step: u32, @builtin(instance_index) curve: u32) -> Varyings {
  let x = f32(step) / 16 - 1;
  let height = f32(curve) / 11;
  let y = 1.7 * height - 0.9 + (0.2 + height) * (x * x * x - 0.7 * x);
  return Varyings(vec4f(0.95 * x, y, 0.5, 1), vec3f(0.3 + 0.7 * height, 0.6 + 0.4 * x, 1 - 0.7 * height));
}

@fragment fn paint(given: Varyings) -> @location(0) vec4f { return vec4f(given.color, 1); }`;

export const linesFromIndices: Example = {
  about: 'Instanced strips and points that have no buffers, with one sample.',
  samples: 1,
  create(renderer) {
    const programs = [lineStrip, pointList].map((topology) => new Program({ shader: CURVES, topology }));
    const draw = (context: DrawContext) => {
      context.draw({ program: programs[0], count: 33, instances: 12, lineWidth: 3 });
      context.draw({ program: programs[1], first: 4, count: 20, instances: 7, pointSize: 5 });
    };
    return { draw: () => renderer.render({ draw }) };
  },
};
