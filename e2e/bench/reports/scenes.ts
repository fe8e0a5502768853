// What large 3D scenes cost in JavaScript, on a backend that draws nothing.
import {
  boxGeometry,
  createRenderer,
  LambertMaterial,
  Mesh,
  type Node,
  OrthographicCamera,
  Scene,
  WireDrawing,
  Wires,
} from 'tercet';
import type { RunOptions } from '../measure.ts';
import { noise } from '../sides/paint.ts';
import { idle } from './idle.ts';
import { race } from './race.ts';

const WARM_UP_FRAMES = 60;

function sceneOf(nodes: readonly Node[]): Scene {
  return nodes.reduce<Scene>((scene, node) => scene.add(node), new Scene());
}

export async function scenes({ quick }: RunOptions): Promise<void> {
  const [side, frames] = quick ? [30, 2] : [316, WARM_UP_FRAMES];
  const renderer = await createRenderer({ backend: idle, width: 720, height: 720 });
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

  const tangle = new WireDrawing({ width: 2 });
  for (let i = 0; i < side * side; i++) {
    const near = (k: number) => [0, 1].map((axis) => noise(i, axis) - 0.5 + (noise(i, 2 * k + axis) - 0.5) / 20);
    tangle.curve(near(1), near(2), near(3));
  }
  const wires = drawing(sceneOf([new Wires(tangle)]), looking(1.1));
  console.log(`scenes: ${tangle.count} curves`);
  await race({ 'a frame': wires }, frames / 2);
  console.log(`  ${renderer.stats.draws} draws`);
  renderer.dispose();
}
