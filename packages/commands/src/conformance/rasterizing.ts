import { hits, randomTriangles } from './coverage.ts';
import { type Checks, seeded, times } from './expect.ts';
import { ADD, BLUE, GREEN, NONE, type Point, painter, RED, rectangle, Sheet } from './sheet.ts';

/** Counter-clockwise on screen on the left, and clockwise on the right. */
const TURNS: Point[] = [
  [0, 0],
  [0, 1.5],
  [1.5, 0],
  [1, 0],
  [2, 0],
  [1.5, 1],
];

export const rasterizing = (): Checks => ({
  'pixel (0, 0) is at the top left': (device) =>
    new Sheet(device, 4, 2).paint(rectangle(0, 0, 3, 1), RED).shows('rrr.', '....'),

  'top and left edges own the centres that they pass through': (device) =>
    new Sheet(device, 4, 4).paint(rectangle(0.5, 0.5, 2.5, 2.5), RED).shows('rr..', 'rr..', '....', '....'),

  'a shared diagonal belongs to the triangle on its right': (device) =>
    new Sheet(device, 4, 4)
      .paint(rectangle(0, 0, 4, 4), (vertex) => (vertex < 3 ? RED : GREEN))
      .shows('rrrg', 'rrgg', 'rggg', 'gggg'),

  async 'triangles of every size cover exactly the centres inside them'(device) {
    for (const steps of [2, 16]) {
      const triangles = randomTriangles(steps, 150, 128, steps);
      const sheet = new Sheet(device, 128, 128).paint(triangles.flat(), [1 / 255, 0, 0, 0], { blend: ADD });
      await sheet.gives((x, y) => [hits(triangles, 1, x, y) / 255, 0, 0, 0]);
    }
  },

  async 'a mesh covers each pixel once, at any size'(device) {
    const random = seeded(7);
    for (const [width, height] of [
      [1, 1],
      [7, 3],
      [131, 67],
    ]) {
      const shake = (i: number) => (i + (i % 12 ? random(1000) / 2500 - 0.2 : 0)) / 12;
      const grid = times(13, (y) => times(13, (x): Point => [shake(x) * width, shake(y) * height]));
      const cells = times(144, (i) => rectangle(i % 12, Math.floor(i / 12), (i % 12) + 1, Math.floor(i / 12) + 1));
      const points = cells.flat().map(([x, y]) => grid[y][x]);
      await new Sheet(device, width, height).paint(points, [0.2, 0, 0, 0], { blend: ADD }).gives(() => [0.2, 0, 0, 0]);
    }
  },

  'triangles with no area draw nothing': (device) =>
    new Sheet(device, 4, 2)
      .paint([...rectangle(0.5, 0, 0.5, 2), ...rectangle(0, 0.5, 4, 0.5), ...rectangle(1.5, 1.5, 1.5, 1.5)], RED)
      .paint(rectangle(3, 1, 4, 2), GREEN)
      .shows('....', '...g'),

  async 'culling and front_facing follow the front face'(device) {
    const source = painter('return select(vec4f(1, 0, 0, 1), vec4f(0, 1, 0, 1), front);');
    const pictures = { ccw: { none: 'gr', back: 'g.', front: '.r' }, cw: { none: 'rg', back: '.g', front: 'r.' } };
    for (const frontFace of ['ccw', 'cw'] as const) {
      for (const cull of ['none', 'back', 'front'] as const)
        await new Sheet(device, 2, 1).paint(TURNS, NONE, { source, frontFace, cull }).shows(pictures[frontFace][cull]);
    }
  },

  'a scissor holds for its own draw only': (device) =>
    new Sheet(device, 5, 4)
      .paint(rectangle(0, 0, 5, 4), RED, {}, { scissor: { x: 1, y: 0, width: 3, height: 3 } })
      .paint(rectangle(0, 2, 5, 3), GREEN)
      .paint(rectangle(0, 0, 5, 4), BLUE, {}, { scissor: { x: 4, y: 3, width: 1, height: 1 } })
      .paint(rectangle(0, 0, 5, 4), BLUE, {}, { scissor: { x: 2, y: 1, width: 0, height: 2 } })
      .shows('.rrr.', '.rrr.', 'ggggg', '....b'),

  async 'a scissor does not outlast its pass'(device) {
    const scissor = { x: 33, y: 61, width: 70, height: 9 };
    for (const samples of [1, 4] as const) {
      const sheet = new Sheet(device, 130, 75, { samples, clear: BLUE }).cover('', 'return vec4f(1);', {}, { scissor });
      await sheet.gives((x, y) => (x >= 33 && x < 103 && y >= 61 && y < 70 ? [1, 1, 1, 1] : BLUE));
      await sheet.again({ samples, clear: GREEN }).gives(() => GREEN);
    }
  },
});
