/** What gradients, patterns, masks and filters have in common. */
import type { Rectangle } from '@tercet/math';
import type { Element } from '../document/element.ts';
import { hasArea, movedBox, ontoBox } from '../tree/geometry.ts';
import type { Scope } from './scope.ts';

const MAX_TEMPLATES = 64;
export const UNIT_SQUARE = { width: 1, height: 1 };

/** A definition, and those that it takes missing attributes and children from by way of `href`. */
export class Template {
  readonly #chain: Element[] = [];

  constructor(element: Element, scope: Scope, kinds: readonly string[]) {
    let next: Element | undefined = element;
    while (next && !this.#chain.includes(next) && this.#chain.length < MAX_TEMPLATES) {
      this.#chain.push(next);
      const href: string | undefined = next.attributes.href;
      next = href === undefined ? undefined : scope.follow(href, kinds);
    }
  }

  /** With `kind`, only elements of that name count. */
  attribute(name: string, kind?: string): string | undefined {
    const has = (element: Element) => element.attributes[name] !== undefined && (!kind || element.name === kind);
    return this.#chain.find(has)?.attributes[name];
  }

  /** The first that has a child of which `counts` holds. */
  holderOf(counts: (child: Element) => boolean = () => true): Element | undefined {
    return this.#chain.find(({ children }) => children.some(counts));
  }
}

/**
 * The rectangle of a pattern, a mask or a filter in user space, or `undefined` if it is empty. Unless its units say
 * otherwise, it is given in shares of the bounds. `margin` is the percentage by which the default exceeds them.
 */
export function regionOf(
  attribute: (name: string) => string | undefined,
  units: string,
  { scope, bounds, margin }: { scope: Scope; bounds: Rectangle | undefined; margin?: number },
): Rectangle | undefined {
  const isRelative = attribute(units) !== 'userSpaceOnUse';
  const measures = isRelative ? scope.with({ viewport: UNIT_SQUARE }) : scope;
  const [start, size] = margin ? [`${-margin}%`, `${100 + 2 * margin}%`] : ['0', '0'];
  const length = (name: string, axis: 'width' | 'height', usual: string) =>
    measures.length(attribute(name), axis) ?? measures.length(usual, axis) ?? 0;
  const region = {
    x: length('x', 'width', start),
    y: length('y', 'height', start),
    width: length('width', 'width', size),
    height: length('height', 'height', size),
  };
  if (!hasArea(region)) return undefined;
  if (!isRelative) return region;
  return hasArea(bounds) ? movedBox(region, ontoBox(bounds)) : undefined;
}
