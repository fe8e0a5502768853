import { checkChoice } from '@tercet/commands/internal';
import type { Rectangle } from '@tercet/math';
import type { RenderTexture } from '@tercet/renderer';
import { endPass } from '@tercet/renderer/internal';
import { Extent } from '../../plane/extent.ts';
import { PaintList } from '../paint/paint-list.ts';
import { paintPicture } from '../paint/paint-picture.ts';
import { Placement } from '../paint/placement.ts';
import type { Command2D } from '../paint/run.ts';
import { BLEND_FUNCTIONS, blendWgsl, type MixBlendMode } from './blend.wgsl.ts';
import type { Filter2D, FilterJob } from './filter.ts';
import { type FilterPass, filterPass } from './filter-pass.ts';

interface Blending {
  readonly mix: FilterPass;
  readonly picture: RenderTexture;
  /** The part of the picture that is shown. */
  readonly part: Rectangle;
}

const MODES = /* @__PURE__ */ Object.keys(BLEND_FUNCTIONS) as MixBlendMode[];
const mixers = /* @__PURE__ */ MODES.map((mode) => filterPass(blendWgsl(mode)));
const copy = /* @__PURE__ */ filterPass('fn filtered(point: vec2f) -> vec4f { return sourceAt(point); }');

/** A pass cannot read its own target, so it is ended, and a second one mixes the picture with what has been drawn. */
const BLENDINGS: Command2D<Blending> = {
  draw(context, items) {
    const list = new PaintList();
    list.view.set(-Infinity, -Infinity, Infinity, Infinity);
    for (const { item, placement } of items) {
      const { x, y, width, height } = item.part;
      const textures = { source: item.picture, backdrop: context.target };
      const mixed = context.borrowTarget(width, height);
      endPass(context);
      context.pass(mixed, { clear: [0, 0, 0, 0], samples: 1, viewport: { x: 0, y: 0, width, height } }, () =>
        item.mix({ context }, textures, { inSource: [x, y], inBackdrop: [placement.x, placement.y] }),
      );
      const area = new Extent().add({ x: 0, y: 0, width, height }, placement);
      paintPicture(list, mixed, area, area, placement as Placement);
      list.draw(context, 0, 0);
      list.reset();
    }
  },
};

/**
 * Mixes a node with what is behind it, by one of the modes of CSS's `mix-blend-mode`. It acts after the node's other
 * filters and its mask, wherever it is in the list. Within a group, it sees only what that group has drawn.
 *
 * @example
 * glow.filters = [new BlendFilter({ mode: 'color-dodge' })];
 */
export class BlendFilter implements Filter2D {
  readonly padding = 0;
  mode: MixBlendMode;

  constructor({ mode }: { readonly mode: MixBlendMode }) {
    checkChoice('mode', mode, MODES);
    this.mode = mode;
  }

  apply(job: FilterJob, source: RenderTexture): void {
    copy(job, { source }, {});
  }

  /** @internal */
  readonly composite = (list: PaintList, picture: RenderTexture, area: Extent, shown: Extent, at: Placement): void => {
    checkChoice('mode', this.mode, MODES);
    const { x, y, width, height } = shown.rectangle;
    const { alpha, blend, layer, order } = at;
    const part = { x: x - area.left, y: y - area.top, width, height };
    const item: Blending = { mix: mixers[MODES.indexOf(this.mode)], picture, part };
    const run = list.addRun('command', Object.assign(new Placement(), { x, y, alpha, blend, layer, order }));
    Object.assign(run, { command: BLENDINGS, item, bounds: { x: 0, y: 0, width, height } });
  };
}
