import type { Rectangle, Rgba } from '@tercet/math';
import type { Affine } from '@tercet/vector';
import type { Reading } from '../../reading/reading.ts';
import type { Document } from '../document/document.ts';
import type { Element } from '../document/element.ts';
import type { Geometry, Item } from '../tree/tree.ts';
import { type Axis, type Measures, parseLength, type Size } from '../values/numbers.ts';
import { INITIAL_STYLE, inheritStyle, type Style } from './style.ts';

/** Resolving an element takes several frames of the stack, so it counts as this many levels of nesting. */
export const ELEMENT_DEPTH = 4;
/** What is drawn to a picture of its own takes more stack and memory, so it counts as this many levels of nesting. */
export const LAYER_DEPTH = 16;
/** A definition is resolved again for each use, which costs about as much as this many plain elements. */
const DEFINITION_NODES = 8;

/** The element whose paints `context-fill` and `context-stroke` stand for: a `use`, or a shape with markers. */
export interface PaintContext {
  readonly scope: Scope;
  bounds(): Rectangle | undefined;
  /** From the space of the element in hand to that of the context. */
  readonly transform: Affine;
}

/** What all the scopes of one document share. */
interface Shared {
  readonly document: Document;
  readonly initialStyle: Style;
  /** Resolves any element. Patterns, markers and masks reach it here, since it in turn calls them. */
  readonly resolve: (element: Element, outer: Scope) => Item[];
  /** The elements that are being resolved. A reference to one of them is a loop. */
  readonly open: Set<Element>;
  readonly styles: Map<Element, Style>;
  readonly paths: Map<Element, Geometry | undefined>;
}

type Inherited = Pick<Scope, 'style' | 'viewport' | 'context' | 'isClip' | 'depth'>;
type Changes = Partial<Inherited>;

/** What an element inherits from the place where it is drawn, which for the target of a `use` is not where it stands. */
export class Scope implements Measures {
  readonly shared: Shared;
  readonly style: Style;
  readonly viewport: Size;
  readonly context: PaintContext | undefined;
  /** Within a clip path, only the geometry of shapes counts. */
  readonly isClip: boolean;
  readonly depth: number;

  private constructor(shared: Shared, from: Inherited, changes: Changes) {
    this.shared = shared;
    this.style = changes.style ?? from.style;
    this.viewport = changes.viewport ?? from.viewport;
    this.context = 'context' in changes ? changes.context : from.context;
    this.isClip = changes.isClip ?? from.isClip;
    this.depth = changes.depth ?? from.depth;
  }

  /** The scope around the root of a document. */
  static of(document: Document, resolve: Shared['resolve'], viewport: Size, color?: Rgba): Scope {
    const style = color ? { ...INITIAL_STYLE, color } : INITIAL_STYLE;
    const shared = {
      document,
      initialStyle: style,
      resolve,
      open: new Set<Element>(),
      styles: new Map(),
      paths: new Map(),
    };
    return new Scope(shared, { style, viewport, context: undefined, isClip: false, depth: 0 }, {});
  }

  get reading(): Reading {
    return this.shared.document.reading;
  }

  get fontSize(): number {
    return this.style['font-size'];
  }

  get rootFontSize(): number {
    return this.styleOf(this.shared.document.root)['font-size'];
  }

  with(changes: Changes): Scope {
    return new Scope(this.shared, this, changes);
  }

  /** The scope of an element that is drawn within this one. */
  enter(element: Element): Scope {
    this.reading.spend('nodes', 1);
    this.reading.checkLimit('nestingDepth', this.depth + ELEMENT_DEPTH);
    return this.with({ style: inheritStyle(this.style, element, this.reading), depth: this.depth + ELEMENT_DEPTH });
  }

  /** The scope of a definition, such as a mask, which inherits from where it stands and not from what uses it. */
  enterDefinition(element: Element): Scope {
    this.reading.spend('nodes', DEFINITION_NODES);
    return this.with({ style: this.styleOf(element), isClip: false, depth: this.depth + LAYER_DEPTH });
  }

  /** The style that an element has where it stands. */
  styleOf(element: Element | undefined): Style {
    const { styles, initialStyle } = this.shared;
    if (!element) return initialStyle;
    const style = styles.get(element) ?? inheritStyle(this.styleOf(element.parent), element, this.reading);
    styles.set(element, style);
    return style;
  }

  length(text: string | undefined, axis: Axis): number | undefined {
    return parseLength(text, axis, this);
  }

  /** The element that a reference names, if it is of a wanted kind and would make no loop. Otherwise it warns. */
  follow(url: string, kinds?: readonly string[]): Element | undefined {
    const target = this.find(url);
    const isWanted = target && (!kinds || kinds.includes(target.name));
    if (isWanted && !this.shared.open.has(target)) return target;
    const absence = url.trim().startsWith('#') ? 'names no element' : 'is in another file, which is not read';
    const fault = isWanted
      ? 'refers to itself'
      : target
        ? `is a <${target.name}>, which cannot be used there`
        : absence;
    this.reading.warn('broken-reference', `"${url}" ${fault}`);
    return undefined;
  }

  find(url: string): Element | undefined {
    const reference = url.trim();
    return reference.startsWith('#') ? this.shared.document.byId.get(reference.slice(1)) : undefined;
  }

  /** Runs `work` while an element counts as open. */
  opening<Result>(element: Element, work: () => Result): Result {
    const { open } = this.shared;
    if (open.has(element)) return work();
    open.add(element);
    const result = work();
    open.delete(element);
    return result;
  }

  childrenOf(element: Element): Item[] {
    return this.opening(element, () => {
      const items: Item[] = [];
      for (const child of element.children) for (const item of this.shared.resolve(child, this)) items.push(item);
      return items;
    });
  }
}
