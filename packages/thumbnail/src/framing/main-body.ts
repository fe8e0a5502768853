// Finds the part of a model that matters, when stray parts or points far away would shrink it to a speck.
import { type Box, box, type Vec3 } from '@tercet/math';
import type { VisualNode } from '@tercet/scene';
import { type Element, visitElements } from '../measuring/elements.ts';
import { diagonalOf } from '../measuring/parts.ts';
import { shortestInterval, totalWeight } from '../measuring/quantiles.ts';

/**
 * When something may be left out of the picture. The main body must hold `share` of the surface or of the points, and
 * come out `gain` times as large. So more may be left out where the picture would otherwise show nothing at all.
 * The search starts from the box that holds `core` of a sample, which is less than `share` since the sample is small.
 */
const TRADES = [
  { share: 0.98, gain: 4, core: 0.85 },
  { share: 0.6, gain: 30, core: 0.5 },
];
/** For nearly every model the sample alone shows that nothing is stray. A larger one would slow a cold start. */
const SAMPLE_SIZE = 100;
/** Each pass reads the whole model, and can make the body three times as large. */
const MOST_PASSES = 12;

export interface MainBody {
  readonly bounds: Box;
  /** How many triangles, points and other nodes lie outside it. */
  readonly outside: Readonly<Record<Element['kind'], number>>;
}

/** A box with room on every side for as much again as its diagonal. What lies beyond that is far away. */
function surroundingsOf(bounds: Box): Box {
  const room = diagonalOf(bounds);
  return { min: bounds.min.map((x) => x - room) as Vec3, max: bounds.max.map((x) => x + room) as Vec3 };
}

function touches({ min, max }: Box, { corners: c }: Element): boolean {
  for (let i = 0; i < 3; i++) {
    if (Math.max(c[i], c[3 + i], c[6 + i]) < min[i] || Math.min(c[i], c[3 + i], c[6 + i]) > max[i]) return false;
  }
  return true;
}

function addElement(bounds: Box, { corners: c }: Element): void {
  for (let at = 0; at < 9; at += 3) box.addPoint(bounds, c[at], c[at + 1], c[at + 2]);
}

/**
 * Grows a box until it holds all the surface that is near it, so that a long mast stays with its ship. Points do not
 * make it grow, or a thin haze of them would lead all the way out.
 */
function grow(parts: readonly VisualNode[], core: Box, largest: number, pointWeight: number) {
  const grown: Box = { min: [...core.min], max: [...core.max] };
  for (let pass = 0; pass < MOST_PASSES && diagonalOf(grown) <= largest; pass++) {
    const [near, before] = [surroundingsOf(grown), diagonalOf(grown)];
    const body = { bounds: box.empty(), outside: { triangle: 0, point: 0, node: 0 } };
    let [held, total] = [0, 0];
    visitElements(parts, (element) => {
      const weight = element.kind === 'point' ? pointWeight : element.area;
      total += weight;
      if (!touches(near, element)) return void body.outside[element.kind]++;
      held += weight;
      addElement(body.bounds, element);
      if (element.kind !== 'point') addElement(grown, element);
    });
    if (diagonalOf(grown) === before) return { body, share: held / total };
  }
  return undefined;
}

/** The main body of some parts, or `undefined` if all of them should be in the picture, as is nearly always so. */
export function findMainBody(parts: readonly VisualNode[], whole: Box): MainBody | undefined {
  const sample: { corners: number[]; weight: number; points: number }[] = [];
  let surfaces = 0;
  const take = ({ kind, corners, area, count }: Element) => {
    sample.push({ corners: [...corners], weight: area * count, points: kind === 'point' ? count : 0 });
    if (kind !== 'point') surfaces += count;
  };
  visitElements(parts, take, SAMPLE_SIZE);
  // A point counts as much as an average triangle.
  const pointWeight = totalWeight(sample) / surfaces || 1;
  const alongAxes = [0, 1, 2].map((axis) =>
    sample.flatMap(({ corners, weight, points }) =>
      [0, 3, 6].map((at) => ({ value: corners[at + axis], weight: weight + points * pointWeight })),
    ),
  );

  for (const { share, gain, core } of TRADES) {
    const intervals = alongAxes.map((values) => shortestInterval(values, core));
    const start = { min: intervals.map(([low]) => low) as Vec3, max: intervals.map(([, high]) => high) as Vec3 };
    const largest = diagonalOf(whole) / gain;
    const found = grow(parts, start, largest, pointWeight);
    if (!found || !(found.share >= share)) continue;
    const size = diagonalOf(found.body.bounds);
    if (size > 0 && size <= largest) return found.body;
  }
  return undefined;
}
