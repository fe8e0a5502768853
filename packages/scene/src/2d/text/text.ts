import type { Rectangle } from '@tercet/math';
import type { TextContent, TextSize, TextStyle } from '@tercet/text';
import { GlyphBatch } from '../../glyphs/glyph-batch.ts';
import { TextBlock } from '../../glyphs/text-block.ts';
import { scaleOf } from '../../plane/affine.ts';
import { Node2D, type Node2DOptions } from '../node/node-2d.ts';
import type { Painter } from '../node/painter.ts';
import { writeColor } from '../paint/placement.ts';
import type { Command2D } from '../paint/run.ts';

export type TextOptions = Node2DOptions & TextStyle & Partial<Pick<Text, 'anchor' | 'anchorX' | 'anchorY'>>;

/** Not a literal: V8 would share its shape with every other rectangle, and box each fraction that is stored in it. */
class Drawn implements Rectangle {
  x = 0.5;
  y = 0.5;
  width = 0.5;
  height = 0.5;
}

const GLYPHS: Command2D<Text> = {
  draw(context, items) {
    const batch = GlyphBatch.begin(context, 'flat', items[0].placement.blend);
    const { plane, tint } = batch;
    for (let i = 0; i < items.length; i++) {
      const { item, placement } = items[i];
      const { layout } = item.block;
      writeColor(placement, tint, 0);
      plane.setAffine(placement).moveOrigin(item, layout);
      batch.add(item.block);
    }
    batch.flush();
  },
};

/**
 * A block of text in a 2D scene. It stays sharp under any transform, and is laid out again only when its text or style
 * is set. Texts that follow one another are drawn together.
 *
 * @example
 * const score = new Text('0', { font: await loadDefaultFont(), size: 32, x: 400, anchorX: 0.5 });
 * score.text = '100';
 */
export class Text extends Node2D {
  /** @internal */
  block: TextBlock;
  #anchorX: number;
  #anchorY: number;
  readonly #drawn = new Drawn();

  constructor(text: TextContent, options: TextOptions) {
    super(options);
    this.block = new TextBlock(text, options);
    this.#anchorX = options.anchorX ?? options.anchor ?? 0;
    this.#anchorY = options.anchorY ?? options.anchor ?? 0;
  }

  get text(): TextContent {
    return this.block.text;
  }

  set text(text: TextContent) {
    if (text === this.text) return;
    this.block = new TextBlock(text, this.style);
    this.invalidate();
  }

  /** It is frozen. To change a part, set a new one: `text.style = { ...text.style, size: 20 }`. */
  get style(): TextStyle {
    return this.block.style;
  }

  set style(style: TextStyle) {
    if (style === this.style) return;
    this.block = new TextBlock(this.text, style);
    this.invalidate();
  }

  /** What `measureText` gives for it. */
  get layout(): TextSize {
    return this.block.size;
  }

  /** Sets both anchors, and reads `anchorX`. */
  get anchor(): number {
    return this.#anchorX;
  }

  set anchor(value: number) {
    this.anchorX = this.anchorY = value;
  }

  /** The point of the block that lies at its origin, from 0 at the left to 1 at the right, or at `wrapWidth`. */
  get anchorX(): number {
    return this.#anchorX;
  }

  set anchorX(value: number) {
    this.#anchorX = value;
    this.invalidate();
  }

  get anchorY(): number {
    return this.#anchorY;
  }

  set anchorY(value: number) {
    this.#anchorY = value;
    this.invalidate();
  }

  override paint(painter: Painter): void {
    const { ink, layout } = this.block;
    const pixel = 1 / scaleOf(painter.placement);
    if (layout.glyphs.length === 0 || !(pixel < Infinity)) return;
    const drawn = this.#drawn;
    drawn.x = ink.x - this.#anchorX * layout.boxWidth - pixel;
    drawn.y = ink.y - this.#anchorY * layout.height - pixel;
    drawn.width = ink.width + 2 * pixel;
    drawn.height = ink.height + 2 * pixel;
    painter.command(GLYPHS, this, drawn);
  }

  override contentBounds(): Rectangle {
    const { box, layout } = this.block;
    return { ...box, x: box.x - this.#anchorX * layout.boxWidth, y: 0 - this.#anchorY * layout.height };
  }
}
