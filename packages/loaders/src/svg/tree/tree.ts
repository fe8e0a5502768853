/** What an SVG file draws, with nothing left to inherit, look up or convert. */
import type { Pixmap } from '@tercet/image';
import type { Rectangle, Rgba } from '@tercet/math';
import type { MixBlendMode } from '@tercet/scene';
import type { TextStyle } from '@tercet/text';
import type { Affine, FillRule, LinearGradient, Path, RadialGradient, StrokeOptions } from '@tercet/vector';
import { IDENTITY } from '@tercet/vector/internal';
import type { Filter } from './filter.ts';

export interface Stop {
  readonly offset: number;
  readonly color: Rgba;
}

/** The `transform` of a paint is from its own space to that of the shape. */
export type Paint =
  | { readonly type: 'color'; readonly color: Rgba }
  | ((LinearGradient | RadialGradient) & { readonly stops: readonly Stop[]; readonly transform: Affine })
  | { readonly type: 'image'; readonly image: Pixmap; readonly smooth: boolean; readonly transform: Affine }
  | Pattern;

/** A tile with its top left at the origin, which repeats in both directions. */
export interface Pattern {
  readonly type: 'pattern';
  readonly width: number;
  readonly height: number;
  readonly content: Group;
  readonly transform: Affine;
}

export interface Geometry {
  readonly path: Path;
  readonly bounds: Rectangle;
  /** Whether the path is the rectangle of its bounds. */
  readonly isBox?: boolean;
}

/** One fill, or one stroke if it has a `stroke`. With no paint it only counts towards the bounds of its group. */
export interface Shape {
  readonly kind: 'shape';
  readonly geometry: Geometry;
  readonly paint: Paint | undefined;
  readonly opacity: number;
  readonly rule: FillRule;
  readonly stroke?: StrokeOptions | undefined;
}

/** A run of text with colour glyphs, which are not paths. The top left of its line is at that of its bounds. */
export interface ColorText {
  readonly kind: 'text';
  readonly text: string;
  readonly style: TextStyle;
  readonly bounds: Rectangle;
}

export interface Mask {
  readonly channel: 'alpha' | 'luminance';
  readonly content: Group;
}

/** Its effects are in the space of its children, and apply in this order: filters, box, masks, opacity and blend. */
export interface Group {
  readonly kind: 'group';
  readonly children: readonly Item[];
  /** From the space of its children to that of its parent. */
  readonly transform: Affine;
  readonly name?: string | undefined;
  readonly filters?: readonly Filter[] | undefined;
  /** Nothing shows outside this rectangle. */
  readonly box?: Rectangle | undefined;
  /** A clip path is an alpha mask of opaque shapes. */
  readonly masks?: readonly Mask[] | undefined;
  readonly opacity?: number | undefined;
  readonly blend?: MixBlendMode | undefined;
  readonly isolated?: boolean | undefined;
}

export type Item = Shape | ColorText | Group;

export const groupOf = (children: readonly Item[], transform: Affine = IDENTITY, box?: Rectangle): Group => ({
  kind: 'group',
  children,
  transform,
  box,
});

/** Whether anything among some items is mixed with what lies behind it. */
export const blends = (items: readonly Item[]): boolean =>
  items.some((item) => item.kind === 'group' && (item.blend || (!item.isolated && blends(item.children))));
