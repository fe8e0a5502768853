import type { ModuleBinding, SpecializedStage } from '@tercet/shader/internal';
import { roundUp } from '@tercet/wasm/internal';
import { type BindingLayout, BUFFER_ENTRY, type Traits, VIEW_ENTRY } from '../layout/binding-layout.ts';
import type { TextureView } from '../textures/texture.ts';
import { samplerTraits, viewTraits } from '../textures/traits.ts';
import type { BindGroup, Binding, BoundGroup, BoundGroups } from './binding.ts';

type TextureBinding = Extract<Binding, { kind: 'texture' }>;

/** What one bind group puts in the table. */
interface Contents {
  readonly words: Uint32Array;
  /** For each dynamic offset that is used, the word to add it to and then its place among the group's offsets. */
  readonly dynamic: readonly number[];
  readonly traits: readonly Traits[];
  /** A small number that is equal for groups with equal traits. */
  readonly traitsId: number;
}

const isTexture = ({ variable }: ModuleBinding): boolean => variable.type.kind === 'texture';

function entryBytes(binding: ModuleBinding): number {
  if (isTexture(binding)) return VIEW_ENTRY.bytes;
  return binding.variable.type.kind === 'sampler' ? 0 : BUFFER_ENTRY.bytes;
}

/** The part of a table that one group index fills. */
class Section {
  readonly index: number;
  readonly bindings: readonly ModuleBinding[];
  /** Bytes from the start of the table: for each binding, and for the section's two ends. */
  readonly offsets: number[] = [];
  readonly start: number;
  readonly end: number;
  readonly #contents = new WeakMap<BindGroup, Contents>();
  readonly #traitsIds = new Map<string, number>();

  constructor(index: number, bindings: readonly ModuleBinding[], start: number) {
    this.index = index;
    this.bindings = bindings;
    this.start = start;
    let end = start;
    for (const binding of this.bindings) {
      this.offsets.push(end);
      end += entryBytes(binding);
    }
    this.end = roundUp(end, 16);
  }

  contentsOf(groups: BoundGroups): Contents {
    const { group } = groups[this.index] as BoundGroup;
    let contents = this.#contents.get(group);
    if (!contents) {
      contents = this.#read(group);
      this.#contents.set(group, contents);
    }
    return contents;
  }

  #read(group: BindGroup): Contents {
    const words = new Uint32Array((this.end - this.start) / 4);
    const dynamic: number[] = [];
    const shapes = new Map<string, number>();
    const traits = this.bindings.map(({ binding }, i): Traits => {
      const bound = group.get(binding) as Binding;
      const at = (this.offsets[i] - this.start) / 4;
      if (bound.kind === 'sampler') return samplerTraits(bound.sampler);
      if (bound.kind === 'texture') {
        const view = bound.view.texture.bind(bound.view);
        words[at + VIEW_ENTRY.header / 4] = view.header;
        words[at + VIEW_ENTRY.texels / 4] = view.texels;
        if (!shapes.has(view.shape)) shapes.set(view.shape, this.offsets[i]);
        return viewTraits(view, shapes.get(view.shape) as number);
      }
      words[at + BUFFER_ENTRY.address / 4] = bound.span.address;
      words[at + BUFFER_ENTRY.size / 4] = bound.span.size;
      if (bound.dynamic !== undefined) dynamic.push(at + BUFFER_ENTRY.address / 4, bound.dynamic);
      return undefined;
    });
    const key = JSON.stringify(traits);
    const traitsId = this.#traitsIds.get(key) ?? this.#traitsIds.size;
    this.#traitsIds.set(key, traitsId);
    return { words, dynamic, traits, traitsId };
  }
}

/** A tree of variants, with one step for each group, so that finding one allocates nothing. */
interface Branch<Variant> {
  readonly next: Branch<Variant>[];
  variant?: Variant;
}

/**
 * Turns the bind groups of a draw or a dispatch into a table of words in the heap, which all the stages of a pipeline
 * read, and picks the variant of the pipeline that is compiled for their traits. A bind group is read only once.
 */
export class BindingTable<Variant> {
  /** A multiple of 16. */
  readonly bytes: number = 0;
  /** Those that have been compiled. */
  readonly variants: Variant[] = [];
  readonly #sections: Section[] = [];
  readonly #writable: readonly ModuleBinding[];
  readonly #tree: Branch<Variant> = { next: [] };
  readonly #compile: (layout: BindingLayout) => Variant;

  constructor(stages: readonly SpecializedStage[], compile: (layout: BindingLayout) => Variant) {
    this.#compile = compile;
    const used = stages.flatMap(({ bindings }) => bindings);
    this.#writable = used.filter(({ variable: { type } }) => type.kind === 'texture' && type.access?.endsWith('write'));
    for (const index of new Set(used.map(({ group }) => group))) {
      const byNumber = new Map(used.filter(({ group }) => group === index).map((each) => [each.binding, each]));
      const section = new Section(index, [...byNumber.values()], this.bytes);
      this.#sections.push(section);
      this.bytes = section.end;
    }
  }

  /** Draws with the same pipeline and the same `groups` can share one table. `address` is a multiple of 16. */
  write(heap: Uint32Array, address: number, groups: BoundGroups): void {
    for (const section of this.#sections) {
      const { words, dynamic } = section.contentsOf(groups);
      const { offsets } = groups[section.index] as BoundGroup;
      const at = (address + section.start) >>> 2;
      for (let i = 0; i < words.length; i++) heap[at + i] = words[i];
      for (let i = 0; i < dynamic.length; i += 2) heap[at + dynamic[i]] += offsets[dynamic[i + 1]];
    }
  }

  /** The views that are bound as storage textures that can be written. */
  writtenViews(groups: BoundGroups): TextureView[] {
    return this.#writable.map(
      ({ group, binding }) => ((groups[group] as BoundGroup).group.get(binding) as TextureBinding).view,
    );
  }

  /** Compiles the variant if it is new. */
  variant(groups: BoundGroups): Variant {
    let branch = this.#tree;
    for (const section of this.#sections) {
      const { traitsId } = section.contentsOf(groups);
      branch.next[traitsId] ??= { next: [] };
      branch = branch.next[traitsId];
    }
    if (branch.variant === undefined) {
      branch.variant = this.#compile(this.#layout(groups));
      this.variants.push(branch.variant);
    }
    return branch.variant;
  }

  #layout(groups: BoundGroups): BindingLayout {
    return ({ group, binding }) => {
      const section = this.#sections.find(({ index }) => index === group) as Section;
      const i = section.bindings.findIndex((each) => each.binding === binding);
      return { offset: section.offsets[i], traits: section.contentsOf(groups).traits[i] };
    };
  }
}
