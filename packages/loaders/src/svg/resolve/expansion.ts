import type { Element } from '../document/element.ts';
import type { Scope } from './scope.ts';

const CONTAINERS = new Set(['svg', 'g', 'a', 'symbol']);

/** Refuses a file whose `use` elements multiply past the limit, in time that follows its length and not its copies. */
export function checkExpansion(root: Element, scope: Scope): void {
  const counts = new Map<Element, number>();
  const countOf = (element: Element, depth: number): number => {
    const known = counts.get(element);
    if (known !== undefined) return known;
    const target = element.name === 'use' ? scope.find(element.attributes.href ?? '') : undefined;
    if (!target && !CONTAINERS.has(element.name)) return 1;
    scope.reading.checkLimit('nestingDepth', depth);
    // A loop ends here, as it does when it is drawn.
    counts.set(element, 0);
    const parts = target ? [target] : element.children.filter(({ name }) => name !== 'symbol');
    const count = parts.reduce((sum, part) => sum + countOf(part, depth + 1), 1);
    scope.reading.checkLimit('nodes', count);
    counts.set(element, count);
    return count;
  };
  countOf(root, 1);
}
