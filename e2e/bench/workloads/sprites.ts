// 10k turning, translucent sprites of 32×32, filtered bilinearly.
import { createCanvas, loadImage } from '@napi-rs/canvas';
import { encodePng, premultiply } from 'tercet';
import { canvasKitSurface } from '../sides/canvaskit.ts';
import { pixiParticles, SPRITE_SIZE, spriteAngle, spriteImage, spritePlaces, tercetSprites } from '../sides/sprites.ts';
import { backendOf } from '../sides/tercet-backend.ts';
import { cpuAgainst, type Drawing, onBothDrivers, onOneThread, type Settings, type Workload } from '../workload.ts';

const CROWD = { count: 10_000, scale: 1 };
const HALF = SPRITE_SIZE / 2;

export const tercet = (settings: Settings) => tercetSprites(settings, CROWD, backendOf(settings));
export const pixi = (settings: Settings) => pixiParticles(settings, CROWD);

export async function skia(settings: Settings): Promise<Drawing> {
  const { width, height } = settings;
  const image = await loadImage(await encodePng(spriteImage()));
  const canvas = createCanvas(width, height);
  const context = Object.assign(canvas.getContext('2d'), { imageSmoothingQuality: 'low' });
  const places = spritePlaces(settings, CROWD);
  return {
    draw(frame) {
      context.resetTransform();
      context.clearRect(0, 0, width, height);
      places.forEach(({ x, y }, i) => {
        const [cosine, sine] = [Math.cos(spriteAngle(i, frame)), Math.sin(spriteAngle(i, frame))];
        context.setTransform(cosine, sine, -sine, cosine, x, y);
        context.drawImage(image, -HALF, -HALF);
      });
    },
    read: () => ({ width, height, data: canvas.data() }),
  };
}

export async function canvasKit(settings: Settings): Promise<Drawing> {
  const { kit, format, canvas, read } = await canvasKitSurface(settings);
  const texels = premultiply(spriteImage()).data;
  const image = kit.MakeImage({ ...format, width: SPRITE_SIZE, height: SPRITE_SIZE }, texels, 4 * SPRITE_SIZE);
  if (!image) throw new Error('CanvasKit did not take the image');
  const places = spritePlaces(settings, CROWD);
  // Both are in CanvasKit's own memory, so that no frame copies them.
  const [sources, transforms] = [0, 1].map(() => kit.Malloc(Float32Array, 4 * places.length));
  for (let i = 0; i < places.length; i++) sources.toTypedArray().set([0, 0, SPRITE_SIZE, SPRITE_SIZE], 4 * i);
  const [paint, sampling] = [new kit.Paint(), { filter: kit.FilterMode.Linear, mipmap: kit.MipmapMode.None }];
  return {
    draw(frame) {
      const numbers = transforms.toTypedArray();
      places.forEach(({ x, y }, i) => {
        const [cosine, sine] = [Math.cos(spriteAngle(i, frame)), Math.sin(spriteAngle(i, frame))];
        numbers.set([cosine, sine, x - HALF * (cosine - sine), y - HALF * (sine + cosine)], 4 * i);
      });
      canvas.clear(kit.TRANSPARENT);
      canvas.drawAtlas(image, sources, transforms, paint, null, null, sampling);
    },
    read,
  };
}

export function workloads(): Workload[] {
  return [
    {
      name: 'sprites',
      aim: 3.5,
      colorTolerance: 3,
      grows: { what: 'sprites', by: 'amount' },
      ...cpuAgainst(
        tercet,
        onOneThread('Skia (@napi-rs/canvas)', skia),
        onOneThread("CanvasKit's drawAtlas", canvasKit),
        ...onBothDrivers("PixiJS's ParticleContainer", pixi),
      ),
    },
  ];
}
