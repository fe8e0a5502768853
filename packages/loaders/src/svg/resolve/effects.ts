import type { Rectangle } from '@tercet/math';
import type { MixBlendMode } from '@tercet/scene';
import { BLEND_FUNCTIONS } from '@tercet/scene/internal';
import type { Affine } from '@tercet/vector';
import { IDENTITY } from '@tercet/vector/internal';
import { type Element, ownProperty } from '../document/element.ts';
import { boundsOf } from '../tree/geometry.ts';
import { blends, type Item } from '../tree/tree.ts';
import { parseOpacity } from '../values/numbers.ts';
import { resolveFilters } from './filters.ts';
import { resolveClips, resolveMasks } from './masks.ts';
import type { Scope } from './scope.ts';

const EFFECTS = new Set(['opacity', 'clip-path', 'mask', 'filter', 'mix-blend-mode', 'isolation']);
/** The values of those properties that have no effect. */
const NO_EFFECT = new Set([undefined, '1', 'none', 'normal', 'auto']);

/** Whether an element may have to be drawn to a picture of its own. */
export function hasEffects({ properties }: Element): boolean {
  for (const name in properties) if (EFFECTS.has(name) && !NO_EFFECT.has(properties[name])) return true;
  return false;
}

/** A property that only CSS can set: an attribute of its name does nothing. */
const cssProperty = (element: Element, name: string) =>
  element.properties[name] === element.attributes[name] ? undefined : ownProperty(element, name);

function blendOf(element: Element, scope: Scope): MixBlendMode | undefined {
  const mode = cssProperty(element, 'mix-blend-mode');
  if (!mode || mode === 'normal') return undefined;
  if (Object.hasOwn(BLEND_FUNCTIONS, mode)) return mode as MixBlendMode;
  scope.reading.warn('unsupported-blend-mode', `the blend mode "${mode}" is drawn as normal`);
  return undefined;
}

/** Puts what an element draws in a group, if it has a name, a transform or any effect. */
export function applyEffects(element: Element, children: Item[], transform: Affine, scope: Scope): Item[] {
  const name = element.attributes.id;
  if (!hasEffects(element)) {
    return transform === IDENTITY && !name ? children : [{ kind: 'group', children, transform, name }];
  }
  let measured: Rectangle | undefined;
  const bounds = () => (measured ??= boundsOf(children));
  const clips = resolveClips(element, scope, bounds);
  if (scope.isClip) return [{ kind: 'group', children, transform, masks: clips }];
  const masks = [...clips, ...resolveMasks(element, scope, bounds)];
  const filters = resolveFilters(element, scope, bounds);
  const opacity = parseOpacity(ownProperty(element, 'opacity'));
  const isolated = (clips.length > 0 || cssProperty(element, 'isolation') === 'isolate') && blends(children);
  return [
    { kind: 'group', children, transform, name, filters, masks, opacity, blend: blendOf(element, scope), isolated },
  ];
}
