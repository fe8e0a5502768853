import type { Color, Numbers } from '@tercet/math';
import type { Affine } from '../geometry/affine.ts';

/** What lies beyond the ends of a gradient: their colours, the gradient again, or it and its mirror image in turn. */
export type Spread = 'pad' | 'repeat' | 'reflect';

export interface GradientColors {
  /**
   * Colours, each with its offset from 0 to 1, or without one to be spaced evenly. An offset that is less than the one
   * before is raised to it. Two stops at one offset make a sharp edge.
   */
  readonly stops: readonly (Color | { readonly offset: number; readonly color: Color })[];
  /** Default `'pad'`. */
  readonly spread?: Spread;
  /**
   * Whether colours are mixed premultiplied, as in CSS, so that a transparent stop adds no colour of its own. By
   * default they are not, as on a canvas and in SVG.
   */
  readonly premultiplied?: boolean;
  /** From the gradient's own space to that of the shape. */
  readonly transform?: Affine;
}

export interface LinearGradient extends GradientColors {
  readonly type: 'linear';
  readonly from: Numbers;
  readonly to: Numbers;
}

/** It runs from the focal circle to the outer one, as a canvas's does. Points on no circle between or beyond are clear. */
export interface RadialGradient extends GradientColors {
  readonly type: 'radial';
  readonly center: Numbers;
  readonly radius: number;
  /** By default, the centre. */
  readonly focus?: Numbers;
  /** Default 0. */
  readonly focusRadius?: number;
}

export interface ConicGradient extends GradientColors {
  readonly type: 'conic';
  readonly center: Numbers;
  /** Radians, clockwise from the X axis, at which it starts. Default 0. */
  readonly angle?: number;
  /** Radians from its start to its last stop. Default 2π. The spread fills the rest of the turn. */
  readonly sweep?: number;
}

export type Gradient = LinearGradient | RadialGradient | ConicGradient;
