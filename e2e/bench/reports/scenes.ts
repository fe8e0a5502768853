// What large 3D scenes cost in JavaScript, on a backend that draws nothing.
import { getHeapStatistics } from 'node:v8';
import {
  type Backend,
  boxGeometry,
  createRenderer,
  LambertMaterial,
  Mesh,
  type Node,
  OrthographicCamera,
  quat,
  Scene,
  WireDrawing,
  Wires,
} from 'tercet';
import { median, type RunOptions } from '../measure.ts';
import { noise } from '../sides/paint.ts';
import { race } from './race.ts';

const WARM_UP_FRAMES = 60;
const UP = [0, 1, 0];

const nothing = () => {};
const IDLE: Backend = {
  limits: { maxTextureSize: 4096, maxBufferSize: 2 ** 30 },
  lost: new Promise(nothing),
  createBuffer: nothing,
  writeBuffer: nothing,
  releaseBuffer: nothing,
  createTexture: nothing,
  writeTexture: nothing,
  releaseTexture: nothing,
  createPipeline: nothing,
  releasePipeline: nothing,
  submit: nothing,
  present: nothing,
  readPixels: async () => {},
  dispose: nothing,
};

function sceneOf(nodes: readonly Node[]): Scene {
  return nodes.reduce<Scene>((scene, node) => scene.add(node), new Scene());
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

export async function scenes({ quick }: RunOptions): Promise<void> {
  const [side, frames] = quick ? [30, 2] : [316, WARM_UP_FRAMES];
  const backend = { name: 'idle', start: async () => IDLE };
  const renderer = await createRenderer({ backend, width: 720, height: 720 });
  const looking = (height: number) => new OrthographicCamera({ height, position: [0, 0, 9] });
  const drawing = (scene: Scene, camera: OrthographicCamera) => () => renderer.render(scene, camera);
  const [cube, paint] = [boxGeometry({ width: 0.5, height: 0.5, depth: 0.5 }), new LambertMaterial()];
  const field = (across: number) =>
    Array.from({ length: across * across }, (_, i) => {
      const position = [(i % across) - (across - 1) / 2, Math.floor(i / across) - (across - 1) / 2, 0];
      return new Mesh(cube, paint, { position });
    });

  const seen = 2 * Math.round(side / 20);
  console.log(`scenes: ${side * side} still meshes with ${seen * seen} in view, against those alone`);
  const [part, all] = [seen, side].map((across) => drawing(sceneOf(field(across)), looking(seen)));
  for (let i = 0; i < frames; i++) for (const draw of [part, all]) draw();
  await race({ 'those in view': part, 'the whole field': all }, 5 * frames);

  console.log('scenes: bytes allocated by a warm frame (aim: the same for any number of objects)');
  const stroke = new WireDrawing({ width: 2 }).curve([0, 0], [0.2, 0.9], [0.5, 0]);
  const kinds = { 'moving meshes': (mesh: Mesh) => mesh, 'moving wires': (mesh: Mesh) => new Wires(stroke, mesh) };
  for (const [kind, make] of Object.entries(kinds)) {
    const figures = [side / 10, side / 3].map(Math.round).map((across) => {
      const nodes = field(across).map<Node>(make);
      const draw = drawing(sceneOf(nodes), looking(across));
      const turn = quat.fromAxisAngle(UP, 0.01);
      const frame = () => {
        for (let i = 0; i < nodes.length; i++) quat.multiply(turn, nodes[i].rotation, nodes[i].rotation);
        draw();
      };
      return `${bytesAllocated(frame, 4 * frames)} for ${nodes.length}`;
    });
    console.log(`  ${kind.padEnd(32)}${figures.join(', ')}`);
  }

  const tangle = new WireDrawing({ width: 2 });
  for (let i = 0; i < side * side; i++) {
    const near = (k: number) => [0, 1].map((axis) => noise(i, axis) - 0.5 + (noise(i, 2 * k + axis) - 0.5) / 20);
    tangle.curve(near(1), near(2), near(3));
  }
  const wires = drawing(sceneOf([new Wires(tangle)]), looking(1.1));
  console.log(`scenes: ${tangle.count} curves`);
  await race({ 'a frame': wires }, frames / 2);
  console.log(`  ${renderer.stats.draws} draws, ${bytesAllocated(wires, frames)} bytes allocated`);
  renderer.dispose();
}
