/**
 * A repetition evaluates only the copies that can be nearest: two for a shape that keeps to its own cell, and more for
 * one that overlaps its neighbours. So the operand may be of any form, and many copies cost no more than a few.
 */
import { quat, type Vec3, vec3 } from '@tercet/math';
import { AXES, boundsOf, type Field, unary, type Write } from '../field/field.ts';
import { type FieldWriter, formula } from '../field/field-writer.ts';

/** The index of the first of the `window` copies that lie around `place`. */
const FIRST_COPY = formula(/* wgsl */ `
fn firstCopy(place: f32, window: f32) -> f32 {
  return floor(place + 1 - 0.5 * window);
}`);

/** `row` holds the spacing, where the middle of the first copy lies, the window, and the last start of a window. */
const ROW_START = formula(
  /* wgsl */ `
fn rowStart(x: f32, row: vec4f) -> f32 {
  return x - row.x * clamp(firstCopy((x - row.y) * (1 / row.x), row.z), 0, row.w);
}`,
  FIRST_COPY,
);

/** Turns clockwise, by an angle given as its cosine and sine. */
export const TURNED_BACK = formula(/* wgsl */ `
fn turnedBack(q: vec2f, by: vec2f) -> vec2f {
  return vec2f(q.x * by.x + q.y * by.y, q.y * by.x - q.x * by.y);
}`);

/** `ring` holds the angle between copies, that of the middle of the first, and the window. */
const RING_START = formula(
  /* wgsl */ `
fn ringStart(q: vec2f, ring: vec3f) -> vec2f {
  // atan2 is undefined on the axis.
  let around = atan2(q.y, select(q.x, 1e-20, q.x == 0));
  let angle = ring.x * firstCopy((around - ring.y) * (1 / ring.x), ring.z);
  return turnedBack(q, vec2f(cos(angle), sin(angle)));
}`,
  FIRST_COPY,
  TURNED_BACK,
);

const windowOf = (extent: number, spacing: number, count: number) =>
  Math.min(count, Math.max(1, Math.ceil(extent / spacing) + 1));

/**
 * The least distance of `window` copies. `q` is a variable that holds the point for the first; `advance` moves it on.
 */
function writeNearest(writer: FieldWriter, operand: Field, q: string, window: number, advance: () => void): string {
  const nearest = writer.declare('1e30', 'var');
  writer.repeat(window, () => {
    writer.line(`${nearest} = min(${nearest}, ${operand.write(writer, q)});`);
    advance();
  });
  return nearest;
}

/** Copies along an axis, centred on the operand's own place. */
export function row(operand: Field, axis: number, count: number, spacing: number): Field {
  const [high, low] = [1, -1].map((sign) => sign * operand.support(vec3.scale(AXES[axis], sign), 0));
  const [middle, extent] = high >= low ? [(high + low) / 2, high - low] : [0, 0];
  const window = windowOf(extent, spacing, count);
  const half = (spacing * (count - 1)) / 2;
  const write: Write = (writer, p) => {
    const q = writer.declare(p, 'var');
    const x = `${q}.${'xyz'[axis]}`;
    const start = writer.call(ROW_START, `${x} + ${writer.value(half)}`, [spacing, middle, window, count - window]);
    writer.line(`${x} = ${start};`);
    return writeNearest(writer, operand, q, window, () => writer.line(`${x} -= ${writer.value(spacing)};`));
  };
  return unary(
    operand,
    write,
    (inner) => (direction, level) => inner(direction, level) + Math.abs(direction[axis]) * half,
  );
}

/** The middle and the width of the angles that a field takes up, seen from the origin in the plane of two axes. */
function anglesOf(operand: Field, u: number, v: number): [middle: number, extent: number] {
  const { min, max } = boundsOf(operand.support, Math.max(u, v) + 1);
  const middle = Math.atan2(min[v] + max[v], min[u] + max[u]);
  if (Number.isNaN(middle) || [u, v].every((axis) => min[axis] <= 0 && max[axis] >= 0)) return [0, Infinity];
  const [cos, sin] = [Math.cos(middle), Math.sin(middle)];
  const corners = [min[u], max[u]].flatMap((x) =>
    [min[v], max[v]].map((y) => Math.abs(Math.atan2(y * cos - x * sin, x * cos + y * sin))),
  );
  return [middle, 2 * Math.max(...corners)];
}

/** Copies at equal angles about an axis. */
export function ring(operand: Field, axis: number, count: number): Field {
  const [u, v] = [(axis + 1) % 3, (axis + 2) % 3];
  const sector = (2 * Math.PI) / count;
  const [middle, extent] = anglesOf(operand, u, v);
  const window = windowOf(extent, sector, count);
  const write: Write = (writer, p) => {
    const q = writer.declare(p, 'var');
    const plane = `${q}.${'xyz'[u]}${'xyz'[v]}`;
    const place = (to: string) => writer.line(`${q}.${'xyz'[u]} = ${to}.x; ${q}.${'xyz'[v]} = ${to}.y;`);
    place(writer.call(RING_START, plane, [sector, middle, window]));
    const advance = () => place(writer.call(TURNED_BACK, plane, [Math.cos(sector), Math.sin(sector)]));
    return writeNearest(writer, operand, q, window, advance);
  };
  return unary(operand, write, (inner) => (direction: Vec3, level) => {
    let most = -Infinity;
    for (let i = 0; i < count; i++) {
      most = Math.max(most, inner(vec3.rotate(direction, quat.fromAxisAngle(AXES[axis], i * sector)), level));
    }
    return most;
  });
}
