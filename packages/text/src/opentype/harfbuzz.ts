/**
 * Calls the WebAssembly build of HarfBuzz that harfbuzzjs exports. The package's own wrapper awaits at its top level
 * and imports from Node, which would stop bundlers from making CommonJS or a classic worker of any app that imports
 * Tercet. The module's imports are Emscripten's and may change, so its version is pinned.
 */
import { loadOnce } from '../load-once.ts';
import { openHarfBuzz } from './assets.ts';

export type PaintVerb =
  | `${'push' | 'pop'}_${'transform' | 'group'}`
  | `push_clip_${'glyph' | 'rectangle'}`
  | `${'linear' | 'radial' | 'sweep'}_gradient`
  | 'pop_clip'
  | 'color';

/** All of HarfBuzz's C interface that is used, without `hb_`. Pointers are numbers. */
type Call =
  | `${'blob' | 'face' | 'font' | 'set'}_${'create' | 'destroy'}`
  | `buffer_${'create' | 'reset' | 'add_utf16' | 'guess_segment_properties'}`
  | `buffer_${'set_direction' | 'set_language' | 'set_flags' | 'get_length' | 'get_glyph_infos' | 'get_glyph_positions'}`
  | `font_${'set_scale' | 'set_variations' | 'get_h_extents' | 'get_nominal_glyph' | 'draw_glyph'}`
  | `face_${'get_upem' | 'collect_unicodes'}`
  | `set_${'get_population' | 'next_many'}`
  | `draw_funcs_${'create' | `set_${'move' | 'line' | 'quadratic' | 'cubic'}_to_func`}`
  | `paint_funcs_${'create' | `set_${PaintVerb}_func`}`
  | `color_line_get_${'color_stops' | 'extend'}`
  | 'font_paint_glyph_or_fail'
  | 'language_from_string'
  | 'ot_name_get_utf16'
  | 'ot_var_get_axis_infos'
  | 'shape';

export type Exports = Record<`hb_${Call}` | 'malloc' | 'free' | '__wasm_call_ctors', (...args: number[]) => number> & {
  readonly memory: WebAssembly.Memory;
  readonly __indirect_function_table: WebAssembly.Table;
};

/** Receives each curve of an outline, as its points after the first. A move begins a new contour. */
export type Pen = (points: number[], isMove: boolean) => void;

/** An object of HarfBuzz, with the function that frees it. */
type Release = readonly [release: (pointer: number) => unknown, pointer: number];

const PAGE_BYTES = 65536;
/** The types of WebAssembly, by the letters of Emscripten's signatures. */
const TYPES: Readonly<Record<string, number>> = { i: 0x7f, f: 0x7d };

/** A table takes only WebAssembly's functions, so a callback is passed through a module that exports its import. */
function asWasmFunction(callback: (...args: number[]) => void, parameters: readonly number[]): unknown {
  const header = [0, 0x61, 0x73, 0x6d, 1, 0, 0, 0];
  const section = (id: number, ...entry: number[]) => [id, entry.length + 1, 1, ...entry];
  const name = [1, 0x66];
  const types = section(1, 0x60, parameters.length, ...parameters, 0);
  const bytes = Uint8Array.of(...header, ...types, ...section(2, ...name, ...name, 0, 0), ...section(7, ...name, 0, 0));
  return new WebAssembly.Instance(new WebAssembly.Module(bytes), { f: { f: callback } }).exports.f;
}

export class HarfBuzz {
  readonly c: Exports;
  /** The one buffer that all shaping uses. */
  readonly buffer: number;
  readonly #drawFunctions: number;
  readonly #finalizers = new FinalizationRegistry<Release[]>((releases) => {
    for (const [release, pointer] of releases) release(pointer);
  });
  #pen: Pen | undefined;
  #view: DataView;

  constructor(c: Exports) {
    this.c = c;
    this.#view = new DataView(c.memory.buffer);
    c.__wasm_call_ctors();
    this.buffer = c.hb_buffer_create();
    this.#drawFunctions = c.hb_draw_funcs_create();
    for (const [i, verb] of (['move', 'line', 'quadratic', 'cubic'] as const).entries()) {
      const draw = (...args: number[]) => this.#pen?.(args.slice(3, -1), i === 0);
      const slot = this.addCallback(draw, `iii${'ff'.repeat(Math.max(1, i))}i`);
      c[`hb_draw_funcs_set_${verb}_to_func`](this.#drawFunctions, slot, 0, 0);
    }
  }

  /** The memory, which is little-endian. Any call may replace it. */
  get view(): DataView {
    if (this.#view.buffer !== this.c.memory.buffer) this.#view = new DataView(this.c.memory.buffer);
    return this.#view;
  }

  int(at: number): number {
    return this.view.getInt32(at, true);
  }

  allocate(bytes: number): number {
    const at = this.c.malloc(Math.max(4, bytes));
    if (at === 0) throw new RangeError(`HarfBuzz has no room for ${bytes} more bytes`);
    return at;
  }

  /** Lends memory for the length of a call. */
  borrow<Result>(bytes: number, use: (at: number) => Result): Result {
    const at = this.allocate(bytes);
    try {
      return use(at);
    } finally {
      this.c.free(at);
    }
  }

  write(at: number, { buffer, byteOffset, byteLength }: ArrayBufferView): void {
    new Uint8Array(this.c.memory.buffer).set(new Uint8Array(buffer, byteOffset, byteLength), at);
  }

  /** Lends a copy of `data` in HarfBuzz's memory. */
  pass<Result>(data: ArrayBufferView, use: (at: number) => Result): Result {
    return this.borrow(data.byteLength, (at) => {
      this.write(at, data);
      return use(at);
    });
  }

  /** Gives a C function pointer to a callback that returns nothing. `parameters` has an i or an f for each. */
  addCallback(callback: (...args: number[]) => void, parameters: string): number {
    const table = this.c.__indirect_function_table;
    const slot = table.grow(1);
    table.set(
      slot,
      asWasmFunction(
        callback,
        Array.from(parameters, (letter) => TYPES[letter]),
      ),
    );
    return slot;
  }

  /** Frees objects of HarfBuzz once their owner has been garbage-collected. */
  releaseWith(owner: object, ...releases: Release[]): void {
    this.#finalizers.register(owner, releases);
  }

  draw(font: number, glyph: number, pen: Pen): void {
    this.#pen = pen;
    this.c.hb_font_draw_glyph(font, glyph, this.#drawFunctions, 0);
    this.#pen = undefined;
  }
}

export const loadHarfBuzz: () => Promise<HarfBuzz> = /* @__PURE__ */ loadOnce(async () => {
  const stop = () => {
    throw new Error('HarfBuzz stopped');
  };
  const grow = (bytes: number) => {
    try {
      const { memory } = exports;
      memory.grow(Math.ceil((1.25 * (bytes >>> 0) - memory.buffer.byteLength) / PAGE_BYTES));
      return 1;
    } catch {
      return 0;
    }
  };
  const env = {
    emscripten_resize_heap: grow,
    _abort_js: stop,
    _setitimer_js: stop,
    _emscripten_runtime_keepalive_clear: stop,
  };
  const bytes = (await openHarfBuzz()).bytes as BufferSource;
  const { instance } = await WebAssembly.instantiate(bytes, { env, wasi_snapshot_preview1: { proc_exit: stop } });
  const exports = instance.exports as Exports;
  return new HarfBuzz(exports);
});
