import type { ModuleBuilder } from '@tercet/wasm/internal';
import { frameKernel } from '../kernels/frame-kernel.ts';
import { SLOT } from '../layout/records.ts';
import type { Heap } from './heap.ts';

/** Tells a thread to put some exports of a module in slots of its table. */
export interface Link {
  readonly module: WebAssembly.Module;
  readonly slots: Readonly<Record<string, number>>;
}

/**
 * Modules that contain no shader are compiled once for all renderers, which then also share the engine's optimised
 * code.
 */
let fixedModules: Map<string, WebAssembly.Module> | undefined;

/** Gives kernels the slots by which they call one another. Each thread has its own table, with the same slots. */
export class FunctionTable {
  /** Kernels that run on the calling thread call this now and then. It throws to end them. */
  checkTime = (): void => {};
  readonly #heap: Heap;
  readonly #local = new WebAssembly.Table({ element: 'anyfunc', initial: 0 });
  readonly #fixedSlots = new Map<string, readonly number[]>();
  readonly #freeSlots: number[] = [];
  #slotCount: number = SLOT.firstFree;
  readonly #unsent: Link[] = [];
  /** The modules that are in use, each by its first slot. */
  readonly #live = new Map<number, Link>();

  constructor(heap: Heap) {
    this.#heap = heap;
  }

  /** Fills the slots that `SLOT` names. It must come before any drawing. */
  addFrameKernel(): void {
    const { firstFree, ...slots } = SLOT;
    this.#link({ module: this.#compileFixed('frame', frameKernel), slots });
    this.linkHere(this.#unsent);
  }

  #link(link: Link): void {
    this.#unsent.push(link);
    this.#live.set(Object.values(link.slots)[0], link);
  }

  /** All that a thread needs which starts late. */
  get liveLinks(): readonly Link[] {
    return [...this.#live.values()];
  }

  #compileFixed(name: string, build: () => ModuleBuilder): WebAssembly.Module {
    const { shared } = this.#heap;
    const key = `${shared} ${name}`;
    fixedModules ??= new Map();
    const module = fixedModules.get(key) ?? build().compile(shared);
    fixedModules.set(key, module);
    return module;
  }

  #assign(module: WebAssembly.Module, exports: readonly string[]): number[] {
    const slots = exports.map(() => this.#freeSlots.pop() ?? this.#slotCount++);
    this.#link({ module, slots: Object.fromEntries(exports.map((name, i) => [name, slots[i]])) });
    return slots;
  }

  /** Compiles a module and returns the slots of its exports. They stay valid until `remove` is called. */
  add(module: ModuleBuilder, exports: readonly string[]): readonly number[] {
    return this.#assign(module.compile(this.#heap.shared), exports);
  }

  remove(slots: readonly number[]): void {
    for (const slot of slots) this.#live.delete(slot);
    this.#freeSlots.push(...slots);
  }

  /** Like `add`, for a module that depends only on its traits. It is built once and never removed. */
  fixed<Traits>(
    build: (traits: Traits) => ModuleBuilder,
    traits: Traits,
    exports: readonly string[],
    traitsKey = JSON.stringify(traits),
  ): readonly number[] {
    const key = exports[0] + traitsKey;
    const slots =
      this.#fixedSlots.get(key) ??
      this.#assign(
        this.#compileFixed(key, () => build(traits)),
        exports,
      );
    this.#fixedSlots.set(key, slots);
    return slots;
  }

  /** Returns the modules that the drawing threads have not been sent yet, and forgets them. */
  takeLinks(): readonly Link[] {
    return this.#unsent.splice(0);
  }

  linkHere(links: readonly Link[]): void {
    const table = this.#local;
    table.grow(this.#slotCount - table.length);
    for (const { module, slots } of links) {
      const { exports } = new WebAssembly.Instance(module, {
        env: { memory: this.#heap.memory, table, checkTime: this.checkTime },
      });
      for (const [name, slot] of Object.entries(slots)) table.set(slot, exports[name]);
    }
  }

  callHere(slot: number, ...args: number[]): void {
    this.#local.get(slot)(...args);
  }
}
