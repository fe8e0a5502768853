import { loadDefaultFont } from 'tercet';
import {
  bezier,
  circle,
  polygon,
  rectangle,
  type Shape2D,
  ShapePlot,
  type ShapePlotOptions,
  segment,
  spiral,
  text,
} from 'tercet/sdf';
import type { Example } from '../example.ts';
import { pump } from './pump.ts';

function figures(): Shape2D {
  return circle(0.7)
    .translate([-2, 1])
    .union([
      rectangle([1.6, 1], { round: 0.25 }).rotate(0.3).translate([0, 1.1]),
      polygon([
        [1.3, 0.4],
        [2.8, 0.6],
        [2.1, 1],
        [2.5, 1.8],
        [1.4, 1.5],
      ]),
      spiral({ radius: 0.85, turns: 2.25, width: 0.2 }).translate([-1.9, -1]),
      bezier(
        [
          [-0.6, -0.4],
          [2, -2.2],
          [-1.8, -2.2],
          [0.7, -0.3],
        ],
        { width: 0.2 },
      ),
      bezier([
        [1.2, -1.2],
        [1.6, 0.9],
        [2.4, -1.8],
        [2.8, -0.3],
      ]),
      segment({ from: [1.2, -1.8], to: [2.7, -1.4], width: 0.3 }),
    ]);
}

function plotOf(about: string, shape: () => Shape2D | Promise<Shape2D>, options: ShapePlotOptions): Example {
  return {
    about,
    samples: 1,
    async create(renderer) {
      const plot = new ShapePlot(await shape(), options);
      return { draw: () => renderer.render(plot) };
    },
  };
}

export const plotDistance = plotOf(
  'Each 2D primitive, grey by distance over the range that a scan finds.',
  figures,
  {},
);

export const plotBoxes = plotOf('A given range, and the box around each part.', figures, {
  range: [-0.2, 0.4],
  showBounds: true,
});

export const plotContours = plotOf('Contour lines in a slice through a 3D shape.', () => pump().slice(), {
  mode: 'contours',
});

export const plotSolid = plotOf(
  'Text cut from a gear, in black and white.',
  async () => {
    const teeth = rectangle([0.5, 0.3]).translate([1.5, 0]).repeatRadial(14);
    const letters = text('Rg8', { font: await loadDefaultFont(), size: 1.2 }).translate([-1.05, -0.3]);
    return circle(1.45).union(teeth, { round: 0.1 }).subtract(letters);
  },
  { mode: 'solid', area: { min: [-1.9, -1.3], max: [2.1, 1.9] } },
);
