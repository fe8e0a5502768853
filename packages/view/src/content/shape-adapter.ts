/** Distance-field shapes. It is loaded on demand, so that other views do not pay for them. */
import { type Shape, Shape2D, Shape3D, ShapeNode, ShapePlot } from '@tercet/sdf';
import { boundsOf, type ContentAdapter, TemporaryChanges } from './adapter.ts';
import { planeInfo } from './adapter-2d.ts';
import { adapt3d } from './adapter-3d.ts';
import type { ViewDefinition } from './definition.ts';

const MODES = ['distance', 'contours', 'solid'] as const;

function adaptPlot(plot: ShapePlot, { boxColor }: ViewDefinition): ContentAdapter {
  const shownBounds = () => {
    const { min, max } = plot.shownArea;
    return { left: min[0], top: max[1], right: max[0], bottom: min[1] };
  };
  const first = MODES.indexOf(plot.mode);
  const modes = MODES.map((_, i) => MODES[(first + i) % MODES.length]);
  const info = planeInfo(shownBounds(), !plot.area);
  return {
    info: { ...info, modes, toggles: ['boxes'] },
    frame: () => ({ bounds: shownBounds() }),
    setUp({ values, look }) {
      const { left, top, right, bottom } = boundsOf(values);
      const changes = new TemporaryChanges();
      changes.set(plot, 'area', { min: [left, bottom], max: [right, top] });
      if (look.mode > 0) changes.set(plot, 'mode', modes[look.mode % modes.length]);
      if (boxColor) changes.set(plot, 'boundsColor', boxColor);
      if (look.boxes) changes.set(plot, 'showBounds', !plot.showBounds);
      return { views: [{ scene: plot }], undo: () => changes.undo() };
    },
  };
}

export function adaptShape(content: unknown, definition: ViewDefinition): ContentAdapter | undefined {
  if (content instanceof ShapePlot) return adaptPlot(content, definition);
  if (!(content instanceof Shape2D || content instanceof Shape3D)) return undefined;
  const holder = content instanceof Shape2D ? new ShapePlot(content) : new ShapeNode(content);
  return Object.assign(holder instanceof ShapePlot ? adaptPlot(holder, definition) : adapt3d(holder, definition), {
    reuse: (next: unknown) =>
      (next as Shape | undefined)?.dimensions === content.dimensions && Reflect.set(holder, 'shape', next),
  });
}
