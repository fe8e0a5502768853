import { HandlerTarget } from './events.ts';

/** An element that is on no page. It takes styles, attributes and children, and nothing comes of them. */
export class Element extends HandlerTarget {
  readonly style: Record<string, string> = {};
  readonly #attributes = new Map<string, string>();

  get ownerDocument(): Document | undefined {
    return globalThis.document;
  }

  getRootNode(): this {
    return this;
  }

  getAttribute(name: string): string | null {
    return this.#attributes.get(name) ?? null;
  }

  setAttribute(name: string, value: unknown): void {
    this.#attributes.set(name, `${value}`);
  }

  appendChild<Child>(child: Child): Child {
    return child;
  }

  removeChild<Child>(child: Child): Child {
    return child;
  }

  contains(other: unknown): boolean {
    return other === this;
  }

  remove(): void {}
}
