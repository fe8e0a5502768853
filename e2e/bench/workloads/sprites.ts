// 10k turning, translucent sprites of 32×32, filtered bilinearly.
import { createCanvas, loadImage } from '@napi-rs/canvas';
import { encodePng, premultiply } from 'tercet';
import { cpu } from 'tercet/cpu';
import { pixiSprites, SPRITE_SIZE, spriteAngle, spriteImage, spritePlaces, tercetSprites } from '../sides/sprites.ts';
import { type Drawing, onBothDrivers, type Settings, type Workload } from '../workload.ts';

const CROWD = { count: 10_000, scale: 1 };
const HALF = SPRITE_SIZE / 2;

export const tercet = (settings: Settings) => tercetSprites(settings, CROWD, cpu({ threads: settings.threads }));
export const pixi = (settings: Settings) => pixiSprites(settings, CROWD);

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
  const { width, height } = settings;
  const { default: start } = await import('canvaskit-wasm');
  const kit = await (start as unknown as typeof start.default)();
  const format = {
    alphaType: kit.AlphaType.Premul,
    colorType: kit.ColorType.RGBA_8888,
    colorSpace: kit.ColorSpace.SRGB,
  };
  const texels = premultiply(spriteImage()).data;
  const image = kit.MakeImage({ ...format, width: SPRITE_SIZE, height: SPRITE_SIZE }, texels, 4 * SPRITE_SIZE);
  const surface = kit.MakeSurface(width, height);
  if (!image || !surface) throw new Error('CanvasKit did not start');
  const places = spritePlaces(settings, CROWD);
  return {
    draw(frame) {
      const canvas = surface.getCanvas();
      canvas.clear(kit.TRANSPARENT);
      places.forEach(({ x, y }, i) => {
        canvas.save();
        canvas.translate(x, y);
        canvas.rotate(((spriteAngle(i, frame) * 180) / Math.PI) % 360, 0, 0);
        canvas.drawImageOptions(image, -HALF, -HALF, kit.FilterMode.Linear, kit.MipmapMode.None, null);
        canvas.restore();
      });
    },
    read: () => ({
      width,
      height,
      data: surface.getCanvas().readPixels(0, 0, { ...format, width, height }) as Uint8Array,
    }),
  };
}

export function workloads(): Workload[] {
  return [
    {
      name: 'sprites',
      aim: 3,
      colorTolerance: 3,
      grows: { what: 'sprites', by: 'amount' },
      tercet: { label: 'Tercet', host: 'node', start: tercet },
      peers: [
        { label: 'Skia (@napi-rs/canvas)', host: 'node', start: skia },
        { label: 'CanvasKit', host: 'node', start: canvasKit },
        ...onBothDrivers('PixiJS', pixi),
      ],
    },
  ];
}
