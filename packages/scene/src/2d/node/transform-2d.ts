import type { Affine } from '../../plane/affine.ts';

export type Transform2DOptions = Partial<
  Pick<Transform2D, 'x' | 'y' | 'rotation' | 'scale' | 'scaleX' | 'scaleY' | 'skewX' | 'skewY' | 'pivotX' | 'pivotY'>
>;

const STEPS = 256;
const STEP = (2 * Math.PI) / STEPS;
/** The sine of each step. Rounding makes those of quarter turns exact. */
const SINES = /* @__PURE__ */ Float64Array.from({ length: STEPS }, (_, i) => Math.sin(i * STEP) + 2 - 2);

/** These are kept in an object of their own because few nodes have them, and smaller nodes are quicker to walk. */
class SkewAndPivot {
  skewX = 0;
  skewY = 0;
  pivotX = 0;
  pivotY = 0;
}

/** Y points down. A point is taken from the pivot, scaled, skewed, turned, and then moved to `x` and `y`. */
export abstract class Transform2D {
  #x = 0;
  #y = 0;
  #rotation = 0;
  #scaleX = 1;
  #scaleY = 1;
  #rare: SkewAndPivot | undefined;

  /** Where the pivot is, in the parent's space. */
  get x(): number {
    return this.#x;
  }

  set x(value: number) {
    this.#x = value;
    this.moved();
  }

  get y(): number {
    return this.#y;
  }

  set y(value: number) {
    this.#y = value;
    this.moved();
  }

  /** Radians, clockwise. */
  get rotation(): number {
    return this.#rotation;
  }

  set rotation(value: number) {
    this.#rotation = value;
    this.moved();
  }

  /** Sets both scales, and reads `scaleX`. */
  get scale(): number {
    return this.#scaleX;
  }

  set scale(value: number) {
    this.#scaleX = this.scaleY = value;
  }

  get scaleX(): number {
    return this.#scaleX;
  }

  set scaleX(value: number) {
    this.#scaleX = value;
    this.moved();
  }

  get scaleY(): number {
    return this.#scaleY;
  }

  set scaleY(value: number) {
    this.#scaleY = value;
    this.moved();
  }

  /** Radians by which the Y axis leans towards X. */
  get skewX(): number {
    return this.#rare?.skewX ?? 0;
  }

  set skewX(value: number) {
    this.#editRare().skewX = value;
  }

  /** Radians by which the X axis leans towards Y. */
  get skewY(): number {
    return this.#rare?.skewY ?? 0;
  }

  set skewY(value: number) {
    this.#editRare().skewY = value;
  }

  /** The point of its own space that it turns and scales about. */
  get pivotX(): number {
    return this.#rare?.pivotX ?? 0;
  }

  set pivotX(value: number) {
    this.#editRare().pivotX = value;
  }

  get pivotY(): number {
    return this.#rare?.pivotY ?? 0;
  }

  set pivotY(value: number) {
    this.#editRare().pivotY = value;
  }

  /** @internal */
  abstract moved(): void;

  /** @internal Writes the node's transform to the world into `out`, given that of its parent. */
  transform(parent: Affine, out: Affine): void {
    let a = this.#scaleX;
    let b = 0;
    let c = 0;
    let d = this.#scaleY;
    const rare = this.#rare;
    if (rare !== undefined) {
      b = a * Math.sin(rare.skewY);
      c = d * Math.sin(rare.skewX);
      a *= Math.cos(rare.skewY);
      d *= Math.cos(rare.skewX);
    }
    const angle = this.#rotation;
    if (angle !== 0) {
      // Takes the sine and cosine of the nearest step from the table, and of the rest from Taylor's series. That is
      // good to 1e-14, and far quicker than Math.sin and Math.cos.
      const step = Math.floor(angle * (1 / STEP) + 0.5);
      const rest = angle - step * STEP;
      const square = rest * rest;
      const restSine = rest * (1 - square * (1 / 6 - square * (1 / 120)));
      const restCosine = 1 - square * (1 / 2 - square * (1 / 24));
      const stepSine = SINES[step & (STEPS - 1)];
      const stepCosine = SINES[(step + STEPS / 4) & (STEPS - 1)];
      const sine = stepSine * restCosine + stepCosine * restSine;
      const cosine = stepCosine * restCosine - stepSine * restSine;
      const turnedA = cosine * a - sine * b;
      const turnedC = cosine * c - sine * d;
      b = sine * a + cosine * b;
      d = sine * c + cosine * d;
      a = turnedA;
      c = turnedC;
    }
    let x = this.#x;
    let y = this.#y;
    if (rare !== undefined) {
      x -= a * rare.pivotX + c * rare.pivotY;
      y -= b * rare.pivotX + d * rare.pivotY;
    }
    const { a: e, b: f, c: g, d: h } = parent;
    out.x = e * x + g * y + parent.x;
    out.y = f * x + h * y + parent.y;
    out.a = e * a + g * b;
    out.b = f * a + h * b;
    out.c = e * c + g * d;
    out.d = f * c + h * d;
  }

  #editRare(): SkewAndPivot {
    this.moved();
    this.#rare ??= new SkewAndPivot();
    return this.#rare;
  }
}
