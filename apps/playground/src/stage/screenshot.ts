/** Paints the stage as the screen shows it: the backdrop, every pane and its caption. Buttons and messages are left out. */
import type { Backdrop } from '@tercet/view/internal';
import { type Renderer, toImageData } from 'tercet';

type Context = OffscreenCanvasRenderingContext2D;

/** The same gradient as `--backdrop` in the style sheet. */
function paintBackdrop(context: Context, element: Element): void {
  const { left, top, width, height } = element.getBoundingClientRect();
  const style = getComputedStyle(element);
  const gradient = context.createRadialGradient(0.5, 0.38, 0, 0.5, 0.38, 0.9);
  gradient.addColorStop(0, style.getPropertyValue('--backdrop-middle'));
  gradient.addColorStop(1, style.getPropertyValue('--backdrop-edge'));
  context.save();
  context.transform(width, 0, 0, height, left, top);
  context.fillStyle = gradient;
  context.fillRect(0, 0, 1, 1);
  context.restore();
}

/** Fits a picture into its canvas's box, as `object-fit: contain` does. */
function paintPicture(context: Context, canvas: HTMLCanvasElement, picture: HTMLCanvasElement | ImageBitmap): void {
  const box = canvas.getBoundingClientRect();
  const scale = Math.min(box.width / picture.width, box.height / picture.height);
  const [width, height] = [scale * picture.width, scale * picture.height];
  // A picture of the screen's own resolution is put on whole pixels, so that it stays sharp.
  const snapped = (length: number) => Math.round(length * devicePixelRatio) / devicePixelRatio;
  const origin = context.getTransform().inverse().transformPoint();
  const x = origin.x + snapped(box.left + (box.width - width) / 2 - origin.x);
  const y = origin.y + snapped(box.top + (box.height - height) / 2 - origin.y);
  context.imageSmoothingEnabled = canvas.style.imageRendering !== 'pixelated';
  context.drawImage(picture, x, y, snapped(width), snapped(height));
}

/** The line between the panes of a comparison. */
function paintFrame(context: Context, figure: Element): void {
  const { left, top, width, height } = figure.getBoundingClientRect();
  context.strokeStyle = getComputedStyle(figure, '::after').borderColor;
  context.strokeRect(left + 0.5, top + 0.5, width - 1, height - 1);
}

/** Paints an element's background, and then its text and the elements in it. No text of a caption wraps. */
function paintLabel(context: Context, element: Element): void {
  const { backgroundColor, borderRadius, color, fontWeight, fontSize, fontFamily } = getComputedStyle(element);
  const { left, top, width, height } = element.getBoundingClientRect();
  context.fillStyle = backgroundColor;
  context.beginPath();
  context.roundRect(left, top, width, height, Number.parseFloat(borderRadius) || 0);
  context.fill();
  for (const child of element.childNodes) {
    if (child instanceof Element) paintLabel(context, child);
    if (!(child instanceof Text)) continue;
    const range = new Range();
    range.selectNode(child);
    const line = range.getBoundingClientRect();
    Object.assign(context, { fillStyle: color, font: `${fontWeight} ${fontSize} ${fontFamily}` });
    context.fillText(child.data, line.left, line.top + context.measureText(child.data).fontBoundingBoxAscent);
  }
}

/** A GPU's canvas cannot be read once it has been shown, so `rendererOf` says where to ask for its picture. */
export async function screenshot(
  area: HTMLElement,
  backdrop: Backdrop,
  rendererOf: (canvas: HTMLCanvasElement) => Renderer | undefined,
): Promise<Blob> {
  const visible = <Kind extends Element>(selector: string) =>
    [...area.querySelectorAll<Kind>(selector)].filter((element) => element.getClientRects().length > 0);
  const canvases = visible<HTMLCanvasElement>('canvas');
  if (canvases.length === 0) throw new Error('There is no picture to save yet');
  const pictures = await Promise.all(
    canvases.map(async (canvas) => {
      const pixels = await rendererOf(canvas)?.readPixels();
      return pixels ? createImageBitmap(toImageData(pixels)) : canvas;
    }),
  );
  const { left, top, width, height } = area.getBoundingClientRect();
  const result = new OffscreenCanvas(Math.round(width * devicePixelRatio), Math.round(height * devicePixelRatio));
  const context = result.getContext('2d') as Context;
  context.scale(result.width / width, result.height / height);
  context.translate(-left, -top);
  // A chequer stands for no background, as in every view.
  context.fillStyle = 'white';
  if (backdrop === 'light') context.fillRect(left, top, width, height);
  if (backdrop === 'dark')
    for (const element of [area, ...visible('.comparing figure')]) paintBackdrop(context, element);
  for (const [i, canvas] of canvases.entries()) paintPicture(context, canvas, pictures[i]);
  for (const figure of visible('.comparing figure')) paintFrame(context, figure);
  for (const label of visible('figcaption, figure > p')) paintLabel(context, label);
  return result.convertToBlob({ type: 'image/png' });
}
