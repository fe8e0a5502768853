import type { Rectangle } from '@tercet/math';
import { IDENTITY } from '@tercet/vector/internal';
import { type Element, ownProperty } from '../document/element.ts';
import { hasArea, ontoBox, within } from '../tree/geometry.ts';
import { groupOf, type Mask } from '../tree/tree.ts';
import { parseUrl } from '../values/functions.ts';
import { regionOf } from './definitions.ts';
import type { Scope } from './scope.ts';
import { resolveTransform } from './transforms.ts';

const HIDE_ALL: Mask = { channel: 'alpha', content: groupOf([]) };

function targetOf(element: Element, property: string, kind: string, scope: Scope): Element | undefined {
  const value = ownProperty(element, property);
  if (!value || value === 'none') return undefined;
  const link = parseUrl(value);
  if (!link) scope.reading.warn('unsupported-style', `${property}="${value}" is not applied`);
  return link && scope.follow(link.url, [kind]);
}

/** An element's clip path, and those that clip it in turn. */
export function resolveClips(element: Element, scope: Scope, bounds: () => Rectangle | undefined): Mask[] {
  const clip = targetOf(element, 'clip-path', 'clipPath', scope);
  if (!clip) return [];
  let transform = resolveTransform(ownProperty(clip, 'transform'), clip, scope);
  if (clip.attributes.clipPathUnits === 'objectBoundingBox') {
    const box = bounds();
    if (!hasArea(box)) return [HIDE_ALL];
    transform = within(transform, ontoBox(box));
  }
  const inner = scope.enterDefinition(clip).with({ isClip: true });
  inner.reading.checkLimit('nestingDepth', inner.depth);
  const content = groupOf(inner.childrenOf(clip), transform);
  return [{ channel: 'alpha', content }, ...scope.opening(clip, () => resolveClips(clip, inner, bounds))];
}

/** An element's mask, and those that mask it in turn. */
export function resolveMasks(element: Element, scope: Scope, bounds: () => Rectangle | undefined): Mask[] {
  const mask = targetOf(element, 'mask', 'mask', scope);
  if (!mask) return [];
  const box = bounds();
  const region = regionOf((name) => mask.attributes[name], 'maskUnits', { scope, bounds: box, margin: 10 });
  const space = mask.attributes.maskContentUnits === 'objectBoundingBox' ? hasArea(box) && ontoBox(box) : IDENTITY;
  if (!region || !space) return [HIDE_ALL];
  const inner = scope.enterDefinition(mask);
  inner.reading.checkLimit('nestingDepth', inner.depth);
  const content = groupOf([groupOf(inner.childrenOf(mask), space)], IDENTITY, region);
  const channel = ownProperty(mask, 'mask-type') === 'alpha' ? 'alpha' : 'luminance';
  return [{ channel, content }, ...scope.opening(mask, () => resolveMasks(mask, inner, bounds))];
}
