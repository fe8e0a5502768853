import type { Rectangle } from '@tercet/math';
import type { Affine } from '@tercet/vector';
import { parseNumbers } from './numbers.ts';

const SHARES: Readonly<Record<string, number>> = { Min: 0, Mid: 0.5, Max: 1 };

export function parseViewBox(text: string | undefined): Rectangle | undefined {
  const [x, y, width, height] = parseNumbers(text);
  return width > 0 && height > 0 ? { x, y, width, height } : undefined;
}

/** The transform that fits a view box into a viewport, as the value of `preserveAspectRatio` says. */
export function fitViewBox(viewBox: Rectangle, viewport: Rectangle, aspect = ''): Affine {
  let [a, d] = [viewport.width / viewBox.width, viewport.height / viewBox.height];
  if (!aspect.includes('none')) a = d = aspect.includes('slice') ? Math.max(a, d) : Math.min(a, d);
  const [, alignX = 'Mid', alignY = 'Mid'] = /x(Min|Mid|Max)Y(Min|Mid|Max)/.exec(aspect) ?? [];
  const x = viewport.x - viewBox.x * a + SHARES[alignX] * (viewport.width - viewBox.width * a);
  const y = viewport.y - viewBox.y * d + SHARES[alignY] * (viewport.height - viewBox.height * d);
  return { a, b: 0, c: 0, d, x, y };
}
