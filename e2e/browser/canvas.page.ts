import { examples, settingsOf } from '@tercet/examples';
import { createRenderer, PixelShader, type Renderer } from 'tercet';
import { drawOn } from '../parity/painter.ts';
import { BACKENDS } from './backends.page.ts';

let renderer: Renderer | undefined;
let element: HTMLCanvasElement;
let worker: Worker | undefined;

/** Puts a new canvas alone at the top left of a page of one colour. */
export function mount(): HTMLCanvasElement {
  stop();
  element = document.createElement('canvas');
  element.style.display = 'block';
  Object.assign(document.body.style, { margin: 0, background: 'rgb(200 90 30)' });
  document.body.replaceChildren(element);
  return element;
}

export function stop(): void {
  renderer?.dispose();
  worker?.terminate();
  renderer = worker = undefined;
}

/** Resolves with what was started and passed over. `kind` says who draws: the element, or its `OffscreenCanvas`. */
export async function start(backends: string[], kind: 'element' | 'transferred' | 'worker' = 'element') {
  const canvas = kind === 'element' ? mount() : mount().transferControlToOffscreen();
  if (kind === 'worker') {
    worker = new Worker(new URL('./canvas.worker.ts', import.meta.url), { type: 'module' });
    return ask({ backend: backends[0], canvas }, [canvas as OffscreenCanvas]);
  }
  return restart(backends, canvas);
}

export async function restart(backends: string[], canvas: HTMLCanvasElement | OffscreenCanvas = element) {
  renderer?.dispose();
  renderer = await createRenderer({ canvas, backend: backends.map((name) => BACKENDS[name]()) });
  return { backend: renderer.backend, skipped: renderer.skipped };
}

/** As React's strict mode does: the second is asked for before the first has started, and outlives it. */
export async function startTwice(backend: string): Promise<void> {
  const canvas = mount();
  const [first, second] = await Promise.all([0, 1].map(() => createRenderer({ canvas, backend: BACKENDS[backend]() })));
  await drawOn(first, 'base/tall');
  await drawOn(second, 'base/odd-size');
  first.dispose();
  renderer = second;
}

export async function startOnTakenCanvas(backend: string) {
  mount().getContext('bitmaprenderer');
  return restart([backend]);
}

export async function show(name: string) {
  const { width, height } = settingsOf(examples.get(name));
  Object.assign(element.style, { width: `${width}px`, height: `${height}px` });
  await (worker ? ask({ name }) : drawOn(renderer, name));
  return { width, height };
}

export const read = () => renderer.readPixels();

/** Draws on an `OffscreenCanvas` of its own, and copies that to the page. */
export async function showCopy(backend: string, name: string) {
  const page = mount();
  const canvas = new OffscreenCanvas(1, 1);
  await restart([backend], canvas);
  const size = await show(name);
  // The picture is on the canvas by the time that it can be read.
  await renderer.readPixels();
  page.getContext('bitmaprenderer').transferFromImageBitmap(canvas.transferToImageBitmap());
  return size;
}

/** Starts a frame that never ends, lets a timer fire, and disposes of the renderer. Returns what became of the read. */
export async function outliveEndlessFrame() {
  const shader = `@fragment fn f(@builtin(position) at: vec4f) -> @location(0) vec4f {
    var x = at.x;
    while x > 0 { x += 1; }
    return vec4(x);
  }`;
  renderer.render(new PixelShader({ shader }));
  const read = renderer.readPixels().catch((error) => error.code);
  await new Promise((resolve) => setTimeout(resolve, 100));
  stop();
  return read;
}

function ask(message: object, transfer: Transferable[] = []) {
  return new Promise((resolve, reject) => {
    worker.onmessage = ({ data }) => (data ? reject(new Error(data)) : resolve(undefined));
    worker.onerror = (event) => reject(new Error(event.message));
    worker.postMessage(message, transfer);
  });
}
