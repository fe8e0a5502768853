// What a warm frame allocates for each moving node.
import { setTimeout } from 'node:timers/promises';
import { getHeapStatistics } from 'node:v8';
import {
  Billboard,
  boxGeometry,
  checkerTexture,
  createRenderer,
  Graphics,
  Label,
  LambertMaterial,
  loadDefaultFont,
  Mesh,
  type Node,
  type Node2D,
  OrthographicCamera,
  Points,
  quat,
  type Renderer,
  Scene,
  Scene2D,
  Sprite,
  Text,
  WireDrawing,
  Wires,
} from 'tercet';
import { median, type RunOptions } from '../measure.ts';
import { noise } from '../sides/paint.ts';
import { idle } from './idle.ts';

const SIDE = 720;

/** Bytes for each node. A smaller figure is noise, since a boxed number takes 16. */
const NOISE = 4;
/** Frames are drawn in rounds. V8 optimises on another thread, which a loaded machine may keep waiting for many. */
const ROUND_FRAMES = 5;
const MOST_ROUNDS = 200;

interface Animation {
  move(): void;
  render(): void;
}

/** Makes a scene of so many nodes, all in view. */
type Crowd = (renderer: Renderer, count: number) => Animation;

const in3D =
  (make: (options: { position: number[] }) => Node): Crowd =>
  (renderer, count) => {
    const nodes = Array.from({ length: count }, (_, i) => make({ position: [90 * noise(i, 0), 90 * noise(i, 1), 0] }));
    const scene = new Scene().add(...nodes);
    const camera = new OrthographicCamera({ height: 100, position: [45, 45, 9] });
    const turn = quat.fromAxisAngle([0, 1, 0], 0.01);
    return {
      move() {
        for (let i = 0; i < count; i++) quat.multiply(turn, nodes[i].rotation, nodes[i].rotation);
      },
      render: () => renderer.render(scene, camera),
    };
  };

const in2D =
  (make: (options: { x: number; y: number }) => Node2D): Crowd =>
  (renderer, count) => {
    const nodes = Array.from({ length: count }, (_, i) => make({ x: 600 * noise(i, 0), y: 600 * noise(i, 1) }));
    const scene = new Scene2D().add(...nodes);
    return {
      move() {
        for (let i = 0; i < count; i++) nodes[i].x += 0.01;
      },
      render: () => renderer.render(scene),
    };
  };

async function crowds(): Promise<Record<string, Crowd>> {
  const [cube, texture] = [boxGeometry(), checkerTexture({ size: 8 })];
  const [paint, glass] = [1, 0.5].map((opacity) => new LambertMaterial({ opacity }));
  const curve = new WireDrawing({ width: 2 }).curve([0, 0], [0.2, 0.9], [0.5, 0]);
  const style = { font: await loadDefaultFont(), size: 10 };
  return {
    meshes: in3D((at) => new Mesh(cube, paint, at)),
    'translucent meshes': in3D((at) => new Mesh(cube, glass, at)),
    billboards: in3D((at) => new Billboard(cube, paint, at)),
    wires: in3D((at) => new Wires(curve, at)),
    points: in3D((at) => new Points({ positions: [0, 0, 0, 0.2, 0.5, 0] }, { size: 2.5, ...at })),
    labels: in3D((at) => new Label('ab', { ...style, ...at })),
    sprites: in2D((at) => new Sprite(texture, at)),
    texts: in2D((at) => new Text('ab', { ...style, ...at })),
    fills: in2D((at) => new Graphics(at).rect(0, 0, 9, 9, { fill: 'red' })),
    curves: in2D((at) => new Graphics(at).circle(0, 0, 2, { fill: 'red' })),
    strokes: in2D((at) => new Graphics(at).rect(0, 0, 9, 9, { stroke: { width: 1 } })),
  };
}

/** The median growth of the heap while a frame is drawn. One in which garbage is collected gives less, and is outvoted. */
function bytesAllocated({ move, render }: Animation): number {
  const growths = Array.from({ length: ROUND_FRAMES }, () => {
    move();
    const before = getHeapStatistics().used_heap_size;
    render();
    return getHeapStatistics().used_heap_size - before;
  });
  return median(growths);
}

/**
 * For each kind, the bytes that a frame of 1,000 allocates beyond one of 500, over the 500 more. Code that V8 has yet to
 * optimise boxes every fraction, so it draws until two rounds in a row allocate nothing, or the rounds run out.
 */
export async function bytesPerNode(quick = false): Promise<Record<string, number>> {
  const [count, rounds] = quick ? [20, 1] : [500, MOST_ROUNDS];
  const renderer = await createRenderer({ backend: idle, width: SIDE, height: SIDE });
  const figures: Record<string, number> = {};
  for (const [kind, crowd] of Object.entries(await crowds())) {
    const animations = [crowd(renderer, 2 * count), crowd(renderer, count)];
    for (let round = 0, clean = 0; round < rounds && clean < 2; round++) {
      await setTimeout(1);
      const [more, fewer] = animations.map(bytesAllocated);
      figures[kind] = (more - fewer) / count;
      clean = Math.abs(figures[kind]) < NOISE ? clean + 1 : 0;
    }
  }
  renderer.dispose();
  return figures;
}

export async function garbage({ quick }: RunOptions): Promise<void> {
  console.log('garbage: bytes that a warm frame allocates for each further moving node (aim: 0)');
  for (const [kind, bytes] of Object.entries(await bytesPerNode(quick))) {
    console.log(`  ${kind.padEnd(20)}${Math.round(bytes) || 0}`);
  }
}
