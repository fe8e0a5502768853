import type { Picture, Settings } from '../workload.ts';

/** CanvasKit, which is Skia in WebAssembly, with a canvas in memory and the way to read it. */
export async function canvasKitSurface({ width, height }: Settings) {
  const { default: start } = await import('canvaskit-wasm');
  const kit = await (start as unknown as typeof start.default)();
  const format = {
    alphaType: kit.AlphaType.Premul,
    colorType: kit.ColorType.RGBA_8888,
    colorSpace: kit.ColorSpace.SRGB,
  };
  // It draws straight into these pixels, so reading them copies nothing.
  const pixels = kit.Malloc(Uint8Array, 4 * width * height);
  const surface = kit.MakeRasterDirectSurface({ ...format, width, height }, pixels, 4 * width);
  if (!surface) throw new Error('CanvasKit did not start');
  // Using the surface here also keeps it from being collected, which would free its canvas.
  const read = (): Picture => {
    surface.flush();
    return { width, height, data: pixels.toTypedArray() as Uint8Array };
  };
  return { kit, format, canvas: surface.getCanvas(), read };
}
