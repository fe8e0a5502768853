import { fail } from '@tercet/commands/internal';
import { type Box, box, type Color, mat4, type Numbers, vec3 } from '@tercet/math';
import { WireDrawing, type WireStyle } from '../../strokes/wire-drawing.ts';
import { cornersOf } from '../node/corners.ts';
import { Node, type PointVisitor } from '../node/node.ts';
import { Wires, type WiresOptions } from './wires.ts';

export type HelperOptions = WireStyle & WiresOptions;

const ORIGIN = [0, 0, 0];

/** X in red, Y in green and Z in blue, each `size` long. */
export class AxesHelper extends Wires {
  constructor({ size = 1, ...options }: HelperOptions & { readonly size?: number } = {}) {
    super(new WireDrawing({ width: 2, ...options }), options);
    ['#e5484d', '#46a758', '#3e7bfa'].forEach((color, axis) => {
      this.drawing.line(ORIGIN, ORIGIN.with(axis, size), { color: options.color ?? color });
    });
  }
}

export interface GridHelperOptions extends HelperOptions {
  /** The length of a side. Default 10. */
  readonly size?: number;
  /** Cells along a side. Default 10. */
  readonly divisions?: number;
  /** Of the two lines through the middle. By default, `color`. */
  readonly centerColor?: Color;
}

/** A square grid in the plane of X and Z, around the origin. */
export class GridHelper extends Wires {
  constructor({ size = 10, divisions = 10, centerColor, ...options }: GridHelperOptions = {}) {
    super(new WireDrawing({ color: 'gray', ...options }), options);
    if (!(Number.isInteger(divisions) && divisions > 0)) {
      fail('invalid-argument', `A grid cannot have ${divisions} divisions. Use a whole number from 1 up.`);
    }
    const half = size / 2;
    const cross = (at: number, style?: WireStyle) =>
      this.drawing.line([at, 0, -half], [at, 0, half], style).line([-half, 0, at], [half, 0, at], style);
    for (let i = 0; i <= divisions; i++) if (2 * i !== divisions) cross((size * i) / divisions - half);
    if (divisions % 2 === 0) cross(0, { color: centerColor });
  }
}

/** The edges of a box, or of the bounds that a node has in the world when `update` is called. */
export class BoxHelper extends Wires {
  subject: Box | Node;
  #measuring = false;

  constructor(subject: Box | Node, options: HelperOptions = {}) {
    super(new WireDrawing({ color: 'gold', ...options }), options);
    this.subject = subject;
    this.update();
  }

  /** Call it when the subject has changed or moved. */
  update(): this {
    const { subject } = this;
    this.#measuring = true;
    const bounds = subject instanceof Node ? subject.getBounds() : subject;
    this.#measuring = false;
    this.drawing.clear();
    if (box.isEmpty(bounds)) return this;
    const toOwn = (subject instanceof Node && mat4.invert(this.worldMatrix)) || mat4.identity();
    const corners = cornersOf(bounds);
    const corner = (i: number) => vec3.transformPoint(corners.slice(3 * i, 3 * i + 3), toOwn);
    for (const ring of [0, 4]) {
      this.drawing.polyline(
        [0, 1, 3, 2].map((i) => corner(ring + i)),
        { closed: true },
      );
    }
    for (let i = 0; i < 4; i++) this.drawing.line(corner(i), corner(i + 4));
    return this;
  }

  /** @internal It may be a descendant of its subject, and must not measure itself. */
  override visitOwnPoints(visit: PointVisitor): void {
    if (!this.#measuring) super.visitOwnPoints(visit);
  }
}

/** One line, whose ends can be moved with `set`. */
export class LineHelper extends Wires {
  constructor(from: Numbers, to: Numbers, options: HelperOptions = {}) {
    super(new WireDrawing({ color: 'gold', width: 2, ...options }), options);
    this.set(from, to);
  }

  set(from: Numbers, to: Numbers): this {
    this.drawing.clear().line(from, to);
    return this;
  }
}

/** A dot that marks its position, by default 8 pixels wide. */
export class PointHelper extends Wires {
  constructor(options: HelperOptions = {}) {
    super(new WireDrawing({ color: 'gold', width: 8, ...options }).point(ORIGIN), options);
  }
}
