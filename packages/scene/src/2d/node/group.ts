import type { SampleCount } from '@tercet/commands';
import type { DrawContext, RenderTexture } from '@tercet/renderer';
import { scaleOf } from '../../plane/affine.ts';
import { Extent } from '../../plane/extent.ts';
import type { FilterJob } from '../filter/filter.ts';
import { paintPicture } from '../paint/paint-picture.ts';
import { Placement } from '../paint/placement.ts';
import type { Node2D } from './node-2d.ts';
import type { Painter } from './painter.ts';
import { withMask } from './queries.ts';

const CLEAR = [0, 0, 0, 0] as const;

/** Whatever `record` borrows goes back to the pool when it ends, so a chain holds on to its last picture alone. */
function borrowPicture(context: DrawContext, width: number, height: number, samples: SampleCount, record: () => void) {
  const target = context.borrowTarget(width, height);
  context.pass(target, { clear: CLEAR, samples, viewport: { x: 0, y: 0, width, height } }, record);
  return target;
}

/**
 * Draws the part of a subtree that lies in `view` to a pooled target, filters and masks it, and paints the result as
 * one quad.
 */
function paintFiltered(painter: Painter, node: Node2D, at: Placement, view: Extent, mask?: Painter): void {
  const { context } = painter;
  const { filters } = node;
  const { samples, maxTextureSize } = context;
  const scale = scaleOf(at);
  const wanted = filters.reduce((sum, { padding }) => sum + Math.ceil(Math.max(0, padding) * scale), 0);
  const { width: across, height: down } = view.rectangle;
  const room = Number.isFinite(across) ? (maxTextureSize - Math.max(across, down)) >> 1 : maxTextureSize >> 2;
  const padding = Math.max(0, Math.min(wanted, room));
  painter.nested(new Extent().copy(view).pad(padding), (inner) => {
    // The tint goes before the filters, so that it leaves an outline or a shadow alone. Alpha and blend go after.
    const { a, b, c, d, x, y, tint } = at;
    inner.paintCached(node, Object.assign(new Placement().copy(at).reset(), { a, b, c, d, x, y, tint }));
    const area = inner.list.extent().pad(padding).cut(inner.list.view);
    area.cut(new Extent().set(area.left, area.top, area.left + maxTextureSize, area.top + maxTextureSize));
    const shown = new Extent().copy(area).cut(view);
    if (shown.isEmpty) {
      painter.list.culled += inner.list.culled;
      return;
    }
    const { left, top } = area;
    const { width, height } = area.rectangle;
    const job: FilterJob = {
      context,
      scale,
      origin: [x - left, y - top],
      get time() {
        return painter.time;
      },
      temporary: (record, shrink = 1) =>
        borrowPicture(context, Math.ceil(width / shrink), Math.ceil(height / shrink), 1, record),
    };
    const pictureAfter = (steps: number): RenderTexture =>
      borrowPicture(context, width, height, steps ? 1 : samples, () => {
        if (steps) filters[steps - 1].apply(job, pictureAfter(steps - 1));
        else inner.list.draw(context, left, top);
        if (!mask || steps < filters.length) return;
        const stencil = borrowPicture(context, width, height, samples, () => mask.list.draw(context, left, top));
        painter.nested(area, (cutter) => {
          paintPicture(cutter.list, stencil, area, area, Object.assign(new Placement(), { blend: 'mask' }));
          cutter.list.draw(context, left, top);
        });
      });
    const composite = filters.find((filter) => filter.composite)?.composite ?? paintPicture;
    composite(painter.list, pictureAfter(filters.length), area, shown, at);
  });
}

/** Paints a node that has a mask or filters, or is isolated. */
export function paintGroup(painter: Painter, node: Node2D, at: Placement): void {
  const { view } = painter.list;
  if (!node.mask) {
    paintFiltered(painter, node, at, view);
    return;
  }
  painter.dependencies?.masks.push(node.mask);
  painter.nested(view, (masker) => {
    withMask(node, at, (mask, placed) => {
      if (mask.visible) masker.visit(mask, Object.assign(placed, { blend: 'normal' }));
    });
    const open = masker.list.extent().pad(0).cut(view);
    if (open.isEmpty) painter.list.culled++;
    else paintFiltered(painter, node, at, open, masker);
  });
}
