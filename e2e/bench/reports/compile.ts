// The time to compile the heaviest built-in pipeline: PBR with five maps, an environment, lights and four samples.
import {
  checkerTexture,
  createRenderer,
  DirectionalLight,
  Geometry,
  Mesh,
  PbrMaterial,
  PerspectiveCamera,
  PointLight,
  Scene,
} from 'tercet';
import { cpu } from 'tercet/cpu';
import { bundleFunction } from '../hosts/bundle.ts';
import { startInNode } from '../hosts/node.ts';
import { median, type RunOptions } from '../measure.ts';
import type { Drawing, Settings } from '../workload.ts';

const MAPS = ['map', 'normalMap', 'metallicRoughnessMap', 'occlusionMap', 'emissiveMap'];

/** Every frame needs a new shader: the bits of its number say which maps use the second set of coordinates. */
export async function newPipelines({ width, height, threads }: Settings): Promise<Drawing> {
  const renderer = await createRenderer({ backend: cpu({ threads }), width, height, samples: 4 });
  const uvs = [0, 0, 1, 0, 0, 1];
  const positions = [-1, -1, 0, 1, -1, 0, 0, 1, 0];
  const geometry = new Geometry({ positions, normals: [0, 0, 1, 0, 0, 1, 0, 0, 1], uvs, uvs1: uvs });
  const texture = checkerTexture({ size: 4, cells: 2 });
  const scene = new Scene().add(new DirectionalLight(), new PointLight({ position: [0, 0, 2] }));
  const camera = new PerspectiveCamera({ position: [0, 0, 3] });
  return {
    draw(frame) {
      const maps = Object.fromEntries(MAPS.map((name, bit) => [name, { texture, uvSet: (frame >> bit) & 1 }]));
      const mesh = new Mesh(geometry, new PbrMaterial({ ...maps, emissive: 'white' }));
      renderer.render(scene.add(mesh), camera);
      scene.remove(mesh);
    },
    read: () => renderer.readPixels(),
  };
}

export async function compile({ quick, threads }: RunOptions): Promise<void> {
  const bundle = await bundleFunction(import.meta.filename, newPipelines, 'node');
  const first: number[] = [];
  const later: number[] = [];
  const warm: number[] = [];
  for (let run = 0; run < (quick ? 1 : 5); run++) {
    const session = await startInNode(bundle, { width: 16, height: 16, amount: 1, input: '', threads }, false, []);
    try {
      first.push(await session.time());
      for (let frame = 1; frame < (quick ? 2 : 8); frame++) later.push(await session.time());
      for (let frame = 8; frame < (quick ? 9 : 2 ** MAPS.length); frame++) warm.push(await session.time());
    } finally {
      await session.close();
    }
  }
  console.log(
    'compile: a 16 × 16 frame that needs a new PBR pipeline with five maps (aims: 60 ms at first, and then 30)',
  );
  const [a, b, c] = [first, later, warm].map((times) => median(times).toFixed(1));
  console.log(`  ${a} ms for the first of a process, ${b} ms for the next seven, ${c} ms after those`);
}
