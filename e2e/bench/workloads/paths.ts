// 2,000 translucent shapes of cubic curves, filled and stroked, under a zoom that changes in each frame.
import { createCanvas, Path2D } from '@napi-rs/canvas';
import { createRenderer, Graphics, Path, Scene2D } from 'tercet';
import { noise } from '../sides/paint.ts';
import { backendOf } from '../sides/tercet-backend.ts';
import { readerOf } from '../sides/tercet-reader.ts';
import { cpuAgainst, type Drawing, onOneThread, type Settings, type Workload } from '../workload.ts';

const COUNT = 2000;
const LOBES = 6;
const STROKE_WIDTH = 2;

const zoomAt = (frame: number) => 1.1 + 0.1 * Math.sin(0.37 * frame);

/** A smooth closed curve through points at uneven distances from a centre, as SVG path data. */
function blob(index: number, x: number, y: number): string {
  const radius = 10 + 30 * noise(index, 3);
  const points = Array.from({ length: LOBES }, (_, i) => {
    const [angle, reach] = [index + (2 * Math.PI * i) / LOBES, radius * (0.5 + 0.7 * noise(index, 10 + i))];
    return [x + reach * Math.cos(angle), y + reach * Math.sin(angle)];
  });
  const at = (i: number) => points[(i + LOBES) % LOBES];
  const handle = (i: number, way: number) =>
    at(i).map((value, axis) => value + (way * (at(i + 1)[axis] - at(i - 1)[axis])) / 5);
  return `M${at(0)}${points.map((_, i) => `C${handle(i, 1)} ${handle(i + 1, -1)} ${at(i + 1)}`).join('')}Z`;
}

/** Around the origin, which is drawn in the middle of the picture. */
function shapesOf({ width, height, amount }: Settings) {
  return Array.from({ length: Math.round(COUNT * amount) }, (_, i) => {
    const color = (level: number, alpha: number) =>
      `rgba(${[4, 5, 6].map((seed) => Math.round(level * noise(i, seed)))},${alpha})`;
    const data = blob(i, 0.9 * width * (noise(i, 1) - 0.5), 0.9 * height * (noise(i, 2) - 0.5));
    // The check of pictures takes a pixel for covered from half alpha on, so the fill is above that.
    return { data, fill: color(255, 0.6), stroke: color(120, 0.8) };
  });
}

export async function tercet(settings: Settings): Promise<Drawing> {
  const { width, height } = settings;
  // Like Skia, it finds the coverage of an edge itself, and needs no more samples.
  const renderer = await createRenderer({ backend: backendOf(settings), width, height, samples: 1 });
  const graphics = new Graphics({ x: width / 2, y: height / 2 });
  for (const { data, fill, stroke } of shapesOf(settings)) {
    graphics.path(new Path(data), { fill, stroke: { color: stroke, width: STROKE_WIDTH, join: 'round' } });
  }
  const scene = new Scene2D().add(graphics);
  return {
    draw(frame) {
      graphics.scale = zoomAt(frame);
      renderer.render(scene);
    },
    read: readerOf(renderer),
  };
}

export function skia(settings: Settings): Drawing {
  const { width, height } = settings;
  const canvas = createCanvas(width, height);
  const context = Object.assign(canvas.getContext('2d'), { lineWidth: STROKE_WIDTH, lineJoin: 'round' });
  const shapes = shapesOf(settings).map((shape) => ({ ...shape, path: new Path2D(shape.data) }));
  return {
    draw(frame) {
      context.resetTransform();
      context.clearRect(0, 0, width, height);
      context.setTransform(zoomAt(frame), 0, 0, zoomAt(frame), width / 2, height / 2);
      for (const { path, fill, stroke } of shapes) {
        context.fillStyle = fill;
        context.fill(path);
        context.strokeStyle = stroke;
        context.stroke(path);
      }
    },
    read: () => ({ width, height, data: canvas.data() }),
  };
}

export function workloads(): Workload[] {
  return [
    {
      name: 'paths',
      aim: 1.5,
      colorTolerance: 3,
      ...cpuAgainst(tercet, onOneThread('Skia (@napi-rs/canvas)', skia)),
    },
  ];
}
