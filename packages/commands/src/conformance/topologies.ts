import { compileShader } from '@tercet/shader';
import type { Device } from '../device.ts';
import type { TargetFormat } from '../resources.ts';
import { PrimitiveRecords, type TopologyName } from '../topology/primitive-records.ts';
import { quadStage } from '../topology/quad-stage.ts';
import type { Checks } from './expect.ts';
import { BLUE, GREEN, NONE, painter, RED, Sheet, upload } from './sheet.ts';

const ATTRIBUTES = [0, 1].map((location) => ({ location, format: 'float32x4', offset: 16 * location }) as const);

/** Adds a draw of vertices as `painter` takes them. `size` is that of a point, or the width of a line, in pixels. */
function trace(
  device: Device,
  sheet: Sheet,
  topology: TopologyName,
  size: number,
  data: Float32Array,
  source = painter(),
): Sheet {
  const shader = compileShader(source);
  const stage = {
    shader,
    vertex: shader.entryPoints[0],
    vertexLayouts: [{ stride: 32, step: 'vertex', attributes: ATTRIBUTES }],
  } as const;
  const records = new PrimitiveRecords(stage, topology);
  const quads = quadStage(stage, records);
  const count = data.length / 8;
  const instances = records.primitivesIn(count);
  const words = new Uint32Array((instances * records.stride) / 4);
  records.fill(words, { vertices: [new Uint32Array(data.buffer)], first: 0, count, instances: 1 });
  const { width, height, format } = sheet.target;
  const state = {
    samplers: [],
    frontFace: 'ccw',
    cull: 'back',
    format: format as TargetFormat,
    samples: sheet.samples,
  } as const;
  sheet.draws.push({
    pipeline: device.createPipeline({ ...quads, fragment: quads.shader.entryPoints[0], ...state }),
    vertexBuffers: [upload(device, words)],
    indices: { buffer: upload(device, Uint16Array.of(0, 1, 2, 2, 1, 3), 'index').buffer, format: 'uint16' },
    first: 0,
    count: 6,
    instances,
    uniformOffsets: [sheet.uniform(Float32Array.of(size / width, size / height))],
    textures: [],
  });
  return sheet;
}

/** Points and lines reach a backend as instanced quads. These check that it draws those as the manual says. */
export const topologies = (): Checks => ({
  'a point is a square of one size at any depth, and may be partly outside'(device) {
    const sheet = new Sheet(device, 8, 3);
    // biome-ignore format: one point to a group
    const points = sheet.vertices([[2, 1], [5, 2, 0.5, 7], [8.25, 1]], (i) => [RED, GREEN, BLUE][i]);
    return trace(device, sheet, 'point-list', 2, points).shows('.rr....b', '.rr.gg.b', '....gg..');
  },

  'a line is a rectangle between its ends, and takes flat values from the first'(device) {
    const sheet = new Sheet(device, 8, 4);
    // biome-ignore format: one point to a group
    const ends = sheet.vertices([[5, 0.5], [1, 0.5], [6.5, 1], [6.5, 4], [2, 2], [2, 2]], (i) => [RED, BLUE, GREEN][i % 3]);
    return trace(device, sheet, 'line-list', 1, ends, painter(undefined, 'flat')).shows(
      '.rrrr...',
      '......g.',
      '......g.',
      '......g.',
    );
  },

  'a slanted line of a strip has its width at right angles to it'(device) {
    const sheet = new Sheet(device, 32, 16);
    // biome-ignore format: one point to a group
    const path = sheet.vertices([[-8, -5], [12, 10, 0.5, 3], [32, 25]], RED);
    return trace(device, sheet, 'line-strip', 5, path).gives((x, y) => {
      const away = Math.abs(0.8 * (y + 0.5 - 10) - 0.6 * (x + 0.5 - 12));
      return Math.abs(away - 2.5) < 0.05 ? undefined : away < 2.5 ? RED : NONE;
    });
  },

  'a line that passes behind the eye keeps its width, and its values follow perspective'(device) {
    // It lies on a floor one unit below the eye, with the near plane at distance 2. Its colour is its distance.
    const ends = Float32Array.from([-8, 16].flatMap((away) => [0, -1, 2, away, away, 0, 0, 1]));
    const sheet = new Sheet(device, 32, 32, { format: 'rgba32float' });
    return trace(device, sheet, 'line-list', 4, ends).gives((x, y) => {
      const away = 16 / (y + 0.5 - 16);
      return away >= 2 && away <= 16 && x >= 14 && x < 18 ? [away, 0, 0, 1] : NONE;
    }, 0.05);
  },
});
