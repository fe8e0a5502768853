import type { JsonObject } from '../text/json-object.ts';

/** The longest pointer that can be animated, to the transform of an extension's texture, has eight parts. */
const MOST_PARTS = 8;

/** The JSON pointer that a channel of `KHR_animation_pointer` aims at, such as `/materials/0/emissiveFactor`. */
export function pointerOf(channel: JsonObject): string | undefined {
  const aim = channel.required('target');
  const pointer = aim.text('path') === 'pointer' && aim.extension('KHR_animation_pointer')?.value('pointer');
  return typeof pointer === 'string' ? pointer : undefined;
}

/** Knows which parts of a file its animation pointers reach, and what those parts have been made into. */
export class Pointers {
  /** Every pointer, and every beginning of one. */
  readonly #reached = new Set<string>();
  readonly #made = new Map<string, object[]>();

  constructor(animations: readonly JsonObject[]) {
    for (const channel of animations.flatMap((animation) => animation.objects('channels'))) {
      const parts = pointerOf(channel)?.split('/', 1 + MOST_PARTS) ?? [];
      for (let length = 2; length <= parts.length; length++) this.#reached.add(parts.slice(0, length).join('/'));
    }
  }

  /** Whether an animation changes anything in an object, or in one field of it. */
  reach(json: JsonObject, key?: string): boolean {
    return this.#reached.size > 0 && this.#reached.has(key ? `${json.pointer}/${key}` : json.pointer);
  }

  /** Notes what was made of an object, and returns that. A light or a camera is made once for each node that has it. */
  bind<Made extends object>(json: JsonObject, made: Made): Made {
    if (!this.reach(json)) return made;
    const known = this.#made.get(json.pointer);
    if (known) known.push(made);
    else this.#made.set(json.pointer, [made]);
    return made;
  }

  madeOf(pointer: string): readonly object[] {
    return this.#made.get(pointer) ?? [];
  }
}
