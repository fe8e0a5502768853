import {
  type BackendFactory,
  boxGeometry,
  createRenderer,
  DirectionalLight,
  LambertMaterial,
  Mesh,
  PerspectiveCamera,
  Scene,
} from 'tercet';

export async function main(backend: BackendFactory): Promise<void> {
  const renderer = await createRenderer({
    backend,
    canvas: document.body.appendChild(document.createElement('canvas')),
  });
  const mesh = new Mesh(boxGeometry(), new LambertMaterial({ color: 0xe0a050 }));
  const scene = new Scene().add(mesh, new DirectionalLight({ position: [1, 2, 3], intensity: 3 }));
  renderer.render(scene, new PerspectiveCamera({ position: [2, 2, 3], target: [0, 0, 0] }));
}
