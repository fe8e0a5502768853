// What a warm frame allocates for each moving node.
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

/** Makes a scene of so many nodes, all in view, and gives the function that moves and draws them. */
type Crowd = (renderer: Renderer, count: number) => () => void;

const in3D =
  (make: (options: { position: number[] }) => Node): Crowd =>
  (renderer, count) => {
    const nodes = Array.from({ length: count }, (_, i) => make({ position: [90 * noise(i, 0), 90 * noise(i, 1), 0] }));
    const scene = new Scene().add(...nodes);
    const camera = new OrthographicCamera({ height: 100, position: [45, 45, 9] });
    const turn = quat.fromAxisAngle([0, 1, 0], 0.01);
    return () => {
      for (let i = 0; i < count; i++) quat.multiply(turn, nodes[i].rotation, nodes[i].rotation);
      renderer.render(scene, camera);
    };
  };

const in2D =
  (make: (options: { x: number; y: number }) => Node2D): Crowd =>
  (renderer, count) => {
    const nodes = Array.from({ length: count }, (_, i) => make({ x: 600 * noise(i, 0), y: 600 * noise(i, 1) }));
    const scene = new Scene2D().add(...nodes);
    return () => {
      for (let i = 0; i < count; i++) nodes[i].x += 0.01;
      renderer.render(scene);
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
    labels: in3D((at) => new Label('ab', { ...style, ...at })),
    sprites: in2D((at) => new Sprite(texture, at)),
    texts: in2D((at) => new Text('ab', { ...style, ...at })),
    fills: in2D((at) => new Graphics(at).rect(0, 0, 9, 9, { fill: 'red' })),
    curves: in2D((at) => new Graphics(at).circle(0, 0, 2, { fill: 'red' })),
    strokes: in2D((at) => new Graphics(at).rect(0, 0, 9, 9, { stroke: { width: 1 } })),
  };
}

/** The median growth of the heap over a call. A call in which garbage is collected gives less, and is outvoted. */
function bytesAllocated(frame: () => void, frames: number): number {
  const growths = Array.from({ length: frames }, () => {
    const before = getHeapStatistics().used_heap_size;
    frame();
    return getHeapStatistics().used_heap_size - before;
  });
  return median(growths.slice(frames / 2).filter((bytes) => bytes > 0));
}

/** For each kind, the bytes that a frame of 4,000 allocates beyond one of 2,000, over the 2,000 more. */
export async function bytesPerNode(quick = false): Promise<Record<string, number>> {
  const [count, frames] = quick ? [20, 8] : [2000, 100];
  const renderer = await createRenderer({ backend: idle, width: SIDE, height: SIDE });
  const figures = Object.entries(await crowds()).map(([kind, crowd]) => {
    const [more, fewer] = [2 * count, count].map((size) => bytesAllocated(crowd(renderer, size), frames));
    return [kind, (more - fewer) / count];
  });
  renderer.dispose();
  return Object.fromEntries(figures);
}

export async function garbage({ quick }: RunOptions): Promise<void> {
  console.log('garbage: bytes that a warm frame allocates for each further moving node (aim: 0)');
  for (const [kind, bytes] of Object.entries(await bytesPerNode(quick))) {
    console.log(`  ${kind.padEnd(20)}${Math.round(bytes) || 0}`);
  }
}
