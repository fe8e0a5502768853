import { Geometry, Mesh, PerspectiveCamera, Scene, UnlitMaterial } from 'tercet';
import type { Posed } from '../example.ts';

/** Each vertex has a position and then a colour. */
const CORNERS = [
  [1, 1, 1, 1, 0.1, 0.05],
  [-1, -1, 1, 0.05, 0.8, 0.1],
  [-1, 1, -1, 0.05, 0.2, 1],
  [1, -1, -1, 1, 0.8, 0.1],
];

const middle = (a: number[], b: number[]) => a.map((value, i) => (value + b[i]) / 2);

function divide(a: number[], b: number[], c: number[], times: number): number[][] {
  if (!times) return [a, b, c];
  const [ab, bc, ca] = [middle(a, b), middle(b, c), middle(c, a)];
  return [
    [a, ab, ca],
    [ab, b, bc],
    [ca, bc, c],
    [ab, bc, ca],
  ].flatMap(([p, q, r]) => divide(p, q, r, times - 1));
}

/** This is made of small triangles, because SwiftShader moves a whole edge slightly when it clips it to the picture. */
function tetrahedron(): Geometry {
  const [a, b, c, d] = CORNERS;
  const vertices = [...divide(a, c, b, 3), ...divide(a, b, d, 3), ...divide(a, d, c, 3), ...divide(b, c, d, 3)];
  return new Geometry({
    positions: vertices.flatMap((vertex) => vertex.slice(0, 3)),
    colors: vertices.flatMap((vertex) => vertex.slice(3)),
  });
}

/** Solids that overlap, one see-through and one mirrored. They are `gap` apart in depth, and with none they intersect. */
export function blocks(gap = 3): Posed {
  const geometry = tetrahedron();
  const solid = new UnlitMaterial();
  const meshes = [
    new Mesh(geometry, solid, { position: [-1, 0.2, 0], scale: 1.15 }),
    new Mesh(geometry, solid, { position: [0.6, -0.5, -gap], scale: [-1.5, 1.3, 1.2] }),
    new Mesh(geometry, solid, { position: [1.7, 0.7, -2 * gap], scale: 1.4 }),
    new Mesh(geometry, new UnlitMaterial({ opacity: 0.6 }), { position: [0.7, 0.4, gap], scale: 0.8 }),
  ];
  return {
    scene: new Scene().add(...meshes),
    camera: new PerspectiveCamera({ position: [0.4, 0.5, 14], target: [0.1, 0.05, 0], fov: 0.225 }),
    update(time) {
      meshes.forEach((mesh, i) => {
        mesh.yaw = 0.4 + 1.3 * i + time / 2;
        mesh.pitch = 0.25 * i - 0.3;
      });
    },
  };
}
