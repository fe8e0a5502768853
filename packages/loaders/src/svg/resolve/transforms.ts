import type { Affine } from '@tercet/vector';
import { IDENTITY } from '@tercet/vector/internal';
import { type Element, ownProperty } from '../document/element.ts';
import { boundsOf } from '../tree/geometry.ts';
import type { Item } from '../tree/tree.ts';
import { about, parseOrigin, parseTransform } from '../values/transform.ts';
import type { Scope } from './scope.ts';

/** An element's transform about its `transform-origin`. `content` is what it draws, for a `transform-box` to measure. */
export function resolveTransform(
  text: string | undefined,
  element: Element,
  scope: Scope,
  content?: readonly Item[],
): Affine {
  if (text === undefined) return IDENTITY;
  const usesBounds = /^(fill|stroke|content|border)-box$/.test(ownProperty(element, 'transform-box') ?? '');
  const box = usesBounds && content ? boundsOf(content) : undefined;
  const measures = box ? scope.with({ viewport: box }) : scope;
  const transform = parseTransform(text, measures);
  if (!transform) scope.reading.warn('unsupported-style', `transform="${text}" is not understood, and is ignored`);
  const origin = ownProperty(element, 'transform-origin');
  if (!transform || !(origin || box)) return transform ?? IDENTITY;
  const [x, y] = origin ? parseOrigin(origin, measures) : [0, 0];
  return about(transform, x + (box?.x ?? 0), y + (box?.y ?? 0));
}
