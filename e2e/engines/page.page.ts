import { create, install } from 'tercet/soft-webgpu';
import * as THREE from 'three/webgpu';

const nextFrame = () => new Promise(requestAnimationFrame);

/** What a canvas shows at some points, read as any script on the page would read it. */
function shownAt(canvas, points) {
  const context = new OffscreenCanvas(canvas.width, canvas.height).getContext('2d', { willReadFrequently: true });
  context.drawImage(canvas, 0, 0);
  return points.map(([x, y]) => [...context.getImageData(x, y, 1, 1).data]);
}

export function changesWhereWebGpuExists() {
  const watched = () => [
    navigator.gpu,
    GPUDevice,
    fetch,
    requestAnimationFrame,
    HTMLCanvasElement.prototype.getContext,
  ];
  const before = watched();
  const { uninstall } = install();
  const changes = watched().filter((each, i) => each !== before[i]).length;
  uninstall();
  install({ replace: true }).uninstall();
  return [changes, watched().filter((each, i) => each !== before[i]).length];
}

export function removeWebGpu() {
  delete Navigator.prototype.gpu;
  for (const name of Object.getOwnPropertyNames(globalThis)) if (/^(GPU|WGSL)/.test(name)) delete globalThis[name];
}

/** A plane that fills the middle of a transparent canvas. Its texture is a 2D canvas: red above, and blue below. */
export async function drawWithThree() {
  const { uninstall } = install({ gpu: create(['threads=1']) });
  const source = Object.assign(document.createElement('canvas'), { width: 8, height: 8 });
  const context = source.getContext('2d');
  for (const [i, fillStyle] of ['red', 'blue'].entries())
    Object.assign(context, { fillStyle }).fillRect(0, 4 * i, 8, 4);
  const material = new THREE.MeshBasicMaterial({ map: new THREE.CanvasTexture(source) });
  const scene = new THREE.Scene().add(new THREE.Mesh(new THREE.PlaneGeometry(), material));
  const camera = new THREE.OrthographicCamera(-1, 1, 1, -1, -1, 1);

  const renderer = new THREE.WebGPURenderer({ alpha: true });
  document.body.append(renderer.domElement);
  await renderer.setAnimationLoop(() => renderer.render(scene, camera));
  const pictures = [];
  for (const size of [32, 64]) {
    renderer.setSize(size, size);
    // A frame comes only when the one before it is on the canvas, however long that takes to draw.
    await nextFrame();
    await nextFrame();
    pictures.push(
      shownAt(
        renderer.domElement,
        [0.1, 0.35, 0.65].map((y) => [size / 2, size * y]),
      ),
    );
  }
  const { isWebGPUBackend } = renderer.backend;
  await renderer.dispose();
  uninstall();
  return { isWebGPUBackend, pictures, isLeft: 'gpu' in navigator };
}
