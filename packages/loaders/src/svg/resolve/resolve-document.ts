/** Walks the elements that are drawn, and hands each to the code for its kind. */
import type { Rgba } from '@tercet/math';
import { IDENTITY } from '@tercet/vector/internal';
import type { Document } from '../document/document.ts';
import { type Element, ownProperty } from '../document/element.ts';
import { boundsOf, boxGeometry, hasArea, translation, within } from '../tree/geometry.ts';
import { blends, groupOf, type Item } from '../tree/tree.ts';
import { type Size, splitList } from '../values/numbers.ts';
import { parseColorValue } from '../values/paint.ts';
import { applyEffects, hasEffects } from './effects.ts';
import { checkExpansion } from './expansion.ts';
import { type Picture, resolveImage } from './images.ts';
import { resolveMarkers } from './markers.ts';
import { geometryOf } from './outlines.ts';
import { ELEMENT_DEPTH, LAYER_DEPTH, Scope } from './scope.ts';
import { paintShape } from './shapes.ts';
import { resolveText } from './text.ts';
import { resolveTransform } from './transforms.ts';
import { fillViewport, naturalSize, resolveViewport, transformed } from './viewports.ts';

const MARKED_SHAPES = new Set(['path', 'line', 'polyline', 'polygon']);
const SHAPES = new Set([...MARKED_SHAPES, 'rect', 'circle', 'ellipse']);
const CLIP_CONTENT = new Set([...SHAPES, 'text', 'use']);
const DRAWN = new Set([...CLIP_CONTENT, 'g', 'a', 'switch', 'svg', 'image']);
/** These draw nothing where they stand. Scripts and animations have been warned of already. */
const NOT_DRAWN =
  /^(defs|symbol|clipPath|mask|marker|pattern|\w+Gradient|stop|filter|style|title|desc|metadata|view|script|set|animate\w*)$/;
/** The size that a browser gives to a picture that has none. */
const DEFAULT_SIZE = { width: 300, height: 150 };

/** The picture is drawn for a reader of English, with no extensions. */
function passesConditions({ attributes: { requiredExtensions, systemLanguage } }: Element): boolean {
  if (requiredExtensions !== undefined) return false;
  return systemLanguage === undefined || splitList(systemLanguage).some((language) => /^en(-|$)/i.test(language));
}

function resolveUse(element: Element, scope: Scope): Item[] {
  const { href, width, height } = element.attributes;
  const target = href === undefined ? undefined : scope.opening(element, () => scope.follow(href));
  if (!target) return [];
  const size = { width: scope.length(width, 'width'), height: scope.length(height, 'height') };
  const draw = (inner: Scope) => scope.opening(element, () => resolveElement(target, inner, size));
  let plain: Item[] | undefined;
  const bounds = () => {
    plain ??= draw(scope.with({ context: undefined }));
    return boundsOf(plain);
  };
  return draw(scope.with({ context: { scope, bounds, transform: IDENTITY } }));
}

function resolveContent(element: Element, scope: Scope, size: Partial<Size> | undefined): Item[] {
  const { name } = element;
  if (SHAPES.has(name)) {
    const geometry = geometryOf(element, scope);
    if (!geometry) return [];
    const markers = MARKED_SHAPES.has(name) ? resolveMarkers(element, geometry, scope) : [];
    return paintShape(element, geometry, scope, { markers });
  }
  switch (name) {
    case 'use':
      return resolveUse(element, scope);
    case 'svg':
    case 'symbol':
      return resolveViewport(element, scope, size);
    case 'text':
      return resolveText(element, scope);
    case 'image':
      return resolveImage(element, scope, (document) => resolveDocument(document, undefined, scope.depth));
    case 'switch': {
      const chosen = element.children.find((child) => DRAWN.has(child.name) && passesConditions(child));
      return chosen ? scope.opening(element, () => resolveElement(chosen, scope)) : [];
    }
    default:
      return scope.childrenOf(element);
  }
}

/** `size` is given for the target of a `use`. */
export function resolveElement(element: Element, outer: Scope, size?: Partial<Size>): Item[] {
  const { name, attributes } = element;
  const isDrawn = DRAWN.has(name) || (name === 'symbol' && size);
  if (!isDrawn && !NOT_DRAWN.test(name)) outer.reading.warn('unsupported-element', `<${name}> is not drawn`);
  const isLeftOut = !isDrawn || (outer.isClip && !CLIP_CONTENT.has(name));
  if (isLeftOut || ownProperty(element, 'display') === 'none' || !passesConditions(element)) {
    outer.reading.spend('nodes', 1);
    return [];
  }
  const scope = (hasEffects(element) ? outer.with({ depth: outer.depth + LAYER_DEPTH - ELEMENT_DEPTH }) : outer).enter(
    element,
  );
  const list = name === 'symbol' ? undefined : ownProperty(element, 'transform');
  const shift =
    name === 'use'
      ? translation(scope.length(attributes.x, 'width') ?? 0, scope.length(attributes.y, 'height') ?? 0)
      : IDENTITY;
  let transform = within(resolveTransform(list, element, scope), shift);
  const content = resolveContent(element, transformed(scope, transform), size);
  if (element.properties['transform-box']) transform = within(resolveTransform(list, element, scope, content), shift);
  return applyEffects(element, content, transform, scope);
}

/** The root's `background-color`, which exported charts and diagrams often have. */
function backgroundOf(root: Element, size: Size): Item[] {
  const color = parseColorValue(root.properties['background-color'] ?? root.properties.background);
  if (!Array.isArray(color)) return [];
  const geometry = boxGeometry({ x: 0, y: 0, ...size });
  return [{ kind: 'shape', geometry, paint: { type: 'color', color }, opacity: 1, rule: 'nonzero' }];
}

/** `color` is that of `currentColor`, and `depth` is the nesting of the `image` that shows the document. */
export function resolveDocument(document: Document, color?: Rgba, depth = 0): Picture {
  const { root, reading } = document;
  const scope = Scope.of(document, resolveElement, DEFAULT_SIZE, color).with({ depth }).enter(root);
  checkExpansion(root, scope);
  const natural = naturalSize(root, scope);
  let { width = DEFAULT_SIZE.width, height = DEFAULT_SIZE.height } = natural;
  if (!(Math.min(width, height) > 0 && Number.isFinite(width * height))) {
    throw reading.corrupt(`its size is ${width}×${height}, so nothing can be drawn`);
  }
  const isShown = ownProperty(root, 'display') !== 'none' && passesConditions(root);
  const children = isShown ? [fillViewport(root, { x: 0, y: 0, width, height }, scope)] : [];
  // With neither a size nor a view box, the picture reaches as far as what it draws.
  const drawn = natural.width && natural.height ? undefined : boundsOf(children);
  if (hasArea(drawn) && drawn.x + drawn.width > 0 && drawn.y + drawn.height > 0) {
    width = natural.width ?? Math.ceil(drawn.x + drawn.width);
    height = natural.height ?? Math.ceil(drawn.y + drawn.height);
  }
  const inner = scope.with({ viewport: { width, height } });
  const transform = resolveTransform(ownProperty(root, 'transform'), root, inner);
  const items = [...backgroundOf(root, { width, height }), ...applyEffects(root, children, transform, inner)];
  const content = { ...groupOf(items, IDENTITY, { x: 0, y: 0, width, height }), isolated: blends(items) };
  return { width, height, content };
}
