import { examples, settingsOf, stage } from '@tercet/examples';
import {
  checkerTexture,
  createRenderer,
  Geometry,
  Mesh,
  OrthographicCamera,
  PixelShader,
  type Renderer,
  RenderTexture,
  Scene,
  UnlitMaterial,
} from 'tercet';
import { drawOn } from '../parity/painter.ts';
import { BACKENDS } from './backends.page.ts';
import { mount } from './canvas.page.ts';
import { countAlive, latest } from './driver-spy.page.ts';

const create = (backend: string, options = {}) =>
  createRenderer({ backend: BACKENDS[backend](), width: 16, height: 16, ...options });

let renderer: Renderer;
let events: string[];
let restored: Promise<void>;

/** Draws an example on the page. It draws again only if it is told of render textures that it must redraw. */
export async function watch(backend: string, name: string) {
  renderer?.dispose();
  const settings = settingsOf(examples.get(name));
  renderer = await create(backend, { canvas: mount(), ...settings });
  const { draw } = await stage(examples.get(name), renderer);
  draw(0);
  renderer.on('lost', () => events.push('lost'));
  renderer.on('restored', ({ renderTextures }) => {
    events.push(`restored, to redraw: [${renderTextures.map(({ width, height }) => `${width}×${height}`).sort()}]`);
    if (renderTextures.length) draw(0);
  });
  await renderer.readPixels();
  return { width: settings.width, height: settings.height };
}

export function expectLoss(): void {
  events = [];
  restored = new Promise((resolve, reject) => {
    renderer.on('restored', () => resolve());
    renderer.on('failed', ({ error }) => reject(error));
  });
}

export function lose(): void {
  if (renderer.backend === 'webgpu') latest.device.destroy();
  else latest.gl.getExtension('WEBGL_lose_context').loseContext();
}

export async function recover() {
  await restored;
  return { events, backend: renderer.backend, picture: await renderer.readPixels() };
}

/** With no canvas, and with the loss between a frame and its read. */
export async function readAcrossLoss(backend: string, name: string) {
  renderer?.dispose();
  renderer = await create(backend);
  const read = await drawOn(renderer, name);
  lose();
  return read();
}

/** Each renderer has a canvas of its own, or none. Returns the last picture, and whether the first renderer lived. */
export async function inSuccession(backend: string, count: number, name: string) {
  const bystander = await create(backend);
  let losses = 0;
  bystander.on('lost', () => losses++);
  const pictures = [];
  for (let i = 0; i < count; i++) {
    const next = await create(backend, { canvas: i % 2 ? mount() : undefined });
    pictures.push(await (await drawOn(next, name))());
    next.dispose();
  }
  bystander.dispose();
  const [picture] = pictures;
  return { picture, losses, alike: pictures.filter(({ data }) => data.every((v, i) => v === picture.data[i])).length };
}

/** Every frame makes, draws and disposes of things. Returns what was alive after each hundred. */
export async function churn(backend: string, frames: number) {
  const own = await create(backend);
  const camera = new OrthographicCamera({ position: [0, 0, 1] });
  const counts = [];
  for (let frame = 1; frame <= frames; frame++) {
    const positions = [-3, -3, 0, 9, -3, 0, -3, 9, 0];
    const geometry = new Geometry({ positions, uvs: [0, 0, 1, 0, 0, 1], indices: [0, 1, 2] });
    const texture = checkerTexture({ size: 4 + (frame % 5), colors: ['#0f0', '#0f0'] });
    const target = new RenderTexture({ width: 3 + (frame % 7), height: 5 });
    const showing = (map: typeof texture | RenderTexture) =>
      new Scene().add(new Mesh(geometry, new UnlitMaterial({ map })));
    if (frame % 25 === 0) {
      const shader = new PixelShader({ shader: `@fragment fn f() -> @location(0) vec4f { return vec4f(${frame}); }` });
      own.render(shader);
      shader.dispose();
    }
    own.resize(16 + (frame % 4), 16);
    own.render(showing(texture), camera, { target });
    own.render(showing(target), camera);
    for (const thing of [geometry, texture, target]) thing.dispose();
    if (frame % 100) continue;
    const pixel = [...(await own.readPixels()).data.subarray(0, 4)];
    counts.push({ pixel, ...own.resources, driver: countAlive() });
  }
  own.dispose();
  return counts;
}

/** The codes of the errors from drawing a released texture, and from using a renderer that is disposed of. */
export async function misuse(backend: string) {
  const own = await create(backend);
  const target = new RenderTexture({ width: 2, height: 2 });
  const draw = async (options = {}) => own.render(new Scene(), new OrthographicCamera(), options);
  const codeOf = (promise: Promise<unknown>) => promise.then(String, (error) => error.code);
  await draw({ target });
  target.dispose();
  const released = await codeOf(draw({ target }));
  const inFlight = codeOf(own.readPixels());
  own.dispose();
  return { released, inFlight: await inFlight, afterwards: await codeOf(draw()) };
}
