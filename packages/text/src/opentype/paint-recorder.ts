import type { Rgba } from '@tercet/math';
import type { ColorLine } from '../color/color-line.ts';
import { loadOnce } from '../load-once.ts';
import { type HarfBuzz, loadHarfBuzz, type PaintVerb } from './harfbuzz.ts';

/** One call that HarfBuzz made to paint a glyph. A gradient has a `line`, and so has a colour, with one stop. */
export interface PaintCall {
  readonly verb: PaintVerb;
  readonly numbers: readonly number[];
  readonly line?: ColorLine;
}

export interface Recording {
  readonly calls: PaintCall[];
  /** Whether any colour was that of the text. */
  usesForeground: boolean;
}

/** The parameters of each callback, apart from the two pointers that come first and the one that comes last. */
const PARAMETERS: Readonly<Record<PaintVerb, string>> = {
  push_transform: 'ffffff',
  pop_transform: '',
  push_clip_glyph: 'ii',
  push_clip_rectangle: 'ffff',
  pop_clip: '',
  color: 'ii',
  linear_gradient: 'iffffff',
  radial_gradient: 'iffffff',
  sweep_gradient: 'iffff',
  push_group: '',
  pop_group: 'i',
};
const SPREADS = ['pad', 'repeat', 'reflect'] as const;
const STOP_BYTES = 12;
/** No real gradient has as many stops. Further ones are left out. */
const MAX_STOPS = 256;
const FIRST_PALETTE = 0;

/** An `hb_color_t` holds blue, green, red and alpha, from its high byte down. */
const unpackColor = (packed: number) => [8, 16, 24, 0].map((shift) => ((packed >> shift) & 255) / 255) as Rgba;
const packColor = ([red, green, blue]: readonly number[]) =>
  (Math.round(255 * blue) << 24) | (Math.round(255 * green) << 16) | (Math.round(255 * red) << 8) | 255;

/**
 * Has HarfBuzz walk the paint graph of a COLR glyph, with its variations applied and its cycles cut, and writes down
 * the calls. They are acted on afterwards, so that no error is ever thrown through HarfBuzz's own stack.
 */
export class PaintRecorder {
  readonly #harfBuzz: HarfBuzz;
  readonly #functions: number;
  #recording: Recording = { calls: [], usesForeground: false };

  constructor(harfBuzz: HarfBuzz) {
    this.#harfBuzz = harfBuzz;
    this.#functions = harfBuzz.c.hb_paint_funcs_create();
    for (const verb of Object.keys(PARAMETERS) as PaintVerb[]) {
      const pointer = harfBuzz.addCallback((...args) => this.#note(verb, args.slice(2, -1)), `ii${PARAMETERS[verb]}i`);
      harfBuzz.c[`hb_paint_funcs_set_${verb}_func`](this.#functions, pointer, 0, 0);
    }
  }

  /** Gives `undefined` for a glyph that the COLR table does not have. */
  record(font: number, glyph: number, foreground: readonly number[]): Recording | undefined {
    this.#recording = { calls: [], usesForeground: false };
    const { c } = this.#harfBuzz;
    const found = c.hb_font_paint_glyph_or_fail(font, glyph, this.#functions, 0, FIRST_PALETTE, packColor(foreground));
    return found ? this.#recording : undefined;
  }

  #note(verb: PaintVerb, numbers: number[]): void {
    const { calls } = this.#recording;
    if (verb === 'color')
      calls.push({ verb, numbers, line: { spread: 'pad', stops: [this.#stop(0, numbers[0], numbers[1])] } });
    else if (verb.endsWith('gradient'))
      calls.push({ verb, numbers: numbers.slice(1), line: this.#readLine(numbers[0]) });
    else calls.push({ verb, numbers });
  }

  #stop(offset: number, isForeground: number, color: number): ColorLine['stops'][number] {
    if (isForeground) this.#recording.usesForeground = true;
    return { offset, color: unpackColor(color) };
  }

  #readLine(line: number): ColorLine {
    const harfBuzz = this.#harfBuzz;
    const stopAt = (at: number) =>
      this.#stop(harfBuzz.view.getFloat32(at, true), harfBuzz.int(at + 4), harfBuzz.int(at + 8));
    const stops = harfBuzz.pass(Uint32Array.of(MAX_STOPS), (count) =>
      harfBuzz.borrow(STOP_BYTES * MAX_STOPS, (at) => {
        harfBuzz.c.hb_color_line_get_color_stops(line, 0, count, at);
        return Array.from({ length: harfBuzz.int(count) }, (_, i) => stopAt(at + STOP_BYTES * i));
      }),
    );
    return { spread: SPREADS[harfBuzz.c.hb_color_line_get_extend(line)] ?? 'pad', stops };
  }
}

export const loadPaintRecorder: () => Promise<PaintRecorder> = /* @__PURE__ */ loadOnce(
  async () => new PaintRecorder(await loadHarfBuzz()),
);
