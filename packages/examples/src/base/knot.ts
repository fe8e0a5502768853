import { Mesh, NormalMaterial, Scene, torusKnotGeometry } from 'tercet';

/** A knot of about 1 in radius, coloured by its normals. */
export function knot(doubleSided = false): Scene {
  const geometry = torusKnotGeometry({ radius: 0.7, tube: 0.24, segments: 64, tubeSegments: 10 });
  const mesh = new Mesh(geometry, new NormalMaterial({ doubleSided }));
  mesh.yaw = 0.5;
  mesh.roll = 0.3;
  return new Scene().add(mesh);
}
