import {
  boxGeometry,
  DirectionalLight,
  LambertMaterial,
  type Material,
  Mesh,
  type Node,
  PerspectiveCamera,
  planeGeometry,
  Scene,
  sphereGeometry,
  torusKnotGeometry,
} from 'tercet';
import type { Posed } from '../example.ts';

export const sun = () => new DirectionalLight({ position: [-2, 4, 3], intensity: 2.6, color: '#fff4e0' });

export function ground(material: Material = new LambertMaterial({ color: '#8a9099' })): Mesh {
  const mesh = new Mesh(planeGeometry({ width: 7, height: 5 }), material, {
    position: [0.2, -1, -0.4],
    castShadow: false,
  });
  mesh.pitch = -Math.PI / 2;
  return mesh;
}

/** Shows nodes that stand within about two units of the origin. */
export function staged(...nodes: Node[]): Posed {
  const camera = new PerspectiveCamera({ position: [0.9, 1.7, 4.2], target: [0.05, -0.15, 0], near: 1 });
  return { scene: new Scene().add(...nodes), camera };
}

/** A knot, a ball and a mirrored, stretched box. Materials are used in turn. */
export function stillLife(...materials: Material[]): Mesh[] {
  const material = (i: number) => materials[i % materials.length];
  const knot = torusKnotGeometry({ radius: 0.7, tube: 0.26, segments: 64, tubeSegments: 12 });
  const block = new Mesh(boxGeometry(), material(2), { position: [1.1, -0.1, -1], scale: [-1.5, 1.8, 0.8] });
  block.yaw = -0.45;
  return [
    new Mesh(knot, material(0), { position: [-0.9, 0.2, 0] }),
    new Mesh(sphereGeometry({ radius: 0.7, segments: 20 }), material(1), { position: [1.05, -0.3, 0.8] }),
    block,
  ];
}
