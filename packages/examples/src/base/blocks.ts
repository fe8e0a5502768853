import { Geometry, Mesh, PerspectiveCamera, Scene, UnlitMaterial } from 'tercet';
import type { Posed } from '../example.ts';

/** A tetrahedron with a colour at each corner. */
const tetrahedron = () =>
  new Geometry({
    positions: [1, 1, 1, -1, -1, 1, -1, 1, -1, 1, -1, -1],
    colors: [1, 0.1, 0.05, 0.05, 0.8, 0.1, 0.05, 0.2, 1, 1, 0.8, 0.1],
    indices: [0, 2, 1, 0, 1, 3, 0, 3, 2, 1, 2, 3],
  });

/** Solids that cut through each other and run off the picture, one of them see-through and one mirrored. */
export function blocks(): Posed {
  const geometry = tetrahedron();
  const solid = new UnlitMaterial();
  const meshes = [
    new Mesh(geometry, solid, { position: [-1.1, 0.2, 0], scale: 1.15 }),
    new Mesh(geometry, solid, { position: [0.5, -0.6, -0.4], scale: [-1.3, 1.1, 1.2] }),
    new Mesh(geometry, solid, { position: [2.3, 1.3, -1.5], scale: 1.2 }),
    new Mesh(geometry, new UnlitMaterial({ opacity: 0.6 }), { position: [0.9, 0.4, 1.3], scale: 0.8 }),
  ];
  return {
    scene: new Scene().add(...meshes),
    camera: new PerspectiveCamera({ position: [0.4, 0.5, 4.6], target: [0.1, 0, 0] }),
    update(time) {
      meshes.forEach((mesh, i) => {
        mesh.yaw = 0.4 + 1.3 * i + time / 2;
        mesh.pitch = 0.25 * i - 0.3;
      });
    },
  };
}
