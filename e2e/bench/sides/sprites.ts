// The turning sprites that `sprites` and `submit2d` share, and the sides that draw them from a scene graph.
import { type BackendFactory, createRenderer, premultiply, Scene2D, Sprite, Texture } from 'tercet';
import type { Drawing, Settings } from '../workload.ts';
import { noise, paint } from './paint.ts';
import { readerOf } from './tercet-reader.ts';
import { webglCanvas } from './webgl.ts';

/** Texels. */
export const SPRITE_SIZE = 32;

/** With straight alpha. No texel is opaque or clear, so no side can skip any. It fades towards its edges. */
export function spriteImage() {
  const image = paint(SPRITE_SIZE, (u, v, grain) => [u, 0.3 + 0.7 * v, 0.2 + 0.3 * grain + 0.5 * (1 - u) * (1 - v)]);
  const last = SPRITE_SIZE - 1;
  for (let i = 0; i < SPRITE_SIZE ** 2; i++) {
    const [x, y] = [i % SPRITE_SIZE, Math.floor(i / SPRITE_SIZE)];
    image.data[4 * i + 3] = Math.min(190, 10 + 90 * Math.min(x, y, last - x, last - y));
  }
  return image;
}

export interface Crowd {
  readonly count: number;
  /** Pixels to a texel. */
  readonly scale: number;
}

/** The middle of each sprite. */
export const spritePlaces = ({ width, height, amount }: Settings, { count }: Crowd) =>
  Array.from({ length: Math.round(count * amount) }, (_, i) => ({ x: width * noise(i, 1), y: height * noise(i, 2) }));

export const spriteAngle = (index: number, frame: number): number => index + 0.05 * frame;

function turn(sprites: readonly { rotation: number }[], frame: number): void {
  for (let i = 0; i < sprites.length; i++) sprites[i].rotation = spriteAngle(i, frame);
}

export async function tercetSprites(settings: Settings, crowd: Crowd, backend: BackendFactory): Promise<Drawing> {
  const renderer = await createRenderer({ backend, width: settings.width, height: settings.height, samples: 1 });
  const texture = new Texture(spriteImage(), { mipFilter: 'none', wrap: 'clamp' });
  const { scale } = crowd;
  const sprites = spritePlaces(settings, crowd).map((place) => new Sprite(texture, { ...place, scale, anchor: 0.5 }));
  const scene = new Scene2D();
  for (const sprite of sprites) scene.add(sprite);
  return {
    draw(frame) {
      turn(sprites, frame);
      renderer.render(scene);
    },
    read: readerOf(renderer),
  };
}

async function startPixi(settings: Settings) {
  // Only here: it reads the globals of a browser as it is imported.
  const pixi = await import('pixi.js');
  const { canvas, gl, read } = webglCanvas(settings, 1, false);
  const renderer = new pixi.WebGLRenderer();
  const { width, height } = settings;
  await renderer.init({ canvas, context: gl, width, height, backgroundAlpha: 0, backgroundColor: 0 });
  const source = new pixi.BufferImageSource({
    resource: premultiply(spriteImage()).data,
    width: SPRITE_SIZE,
    height: SPRITE_SIZE,
    format: 'rgba8unorm',
    alphaMode: 'premultiplied-alpha',
  });
  return { pixi, renderer, texture: new pixi.Texture({ source }), read };
}

export async function pixiSprites(settings: Settings, crowd: Crowd): Promise<Drawing> {
  const { pixi, renderer, texture, read } = await startPixi(settings);
  const { scale } = crowd;
  const sprites = spritePlaces(settings, crowd).map((at) => new pixi.Sprite({ texture, ...at, scale, anchor: 0.5 }));
  const scene = new pixi.Container();
  for (const sprite of sprites) scene.addChild(sprite);
  return {
    draw(frame) {
      turn(sprites, frame);
      renderer.render(scene);
    },
    read,
  };
}

/** PixiJS's fastest way. Its particles have no children, events or bounds, and here only their angles are sent again. */
export async function pixiParticles(settings: Settings, crowd: Crowd): Promise<Drawing> {
  const { pixi, renderer, texture, read } = await startPixi(settings);
  const common = { texture, scaleX: crowd.scale, scaleY: crowd.scale, anchorX: 0.5, anchorY: 0.5 };
  const particles = spritePlaces(settings, crowd).map((at) => new pixi.Particle({ ...common, ...at }));
  const scene = new pixi.ParticleContainer({ dynamicProperties: { position: false, rotation: true } });
  for (const particle of particles) scene.addParticle(particle);
  return {
    draw(frame) {
      turn(particles, frame);
      renderer.render(scene);
    },
    read,
  };
}
