/** Reads the comments that give a shader's uniforms a first value and a range, as in `speed: f32, // = 1.5 [0, 4]`. */
import { type Shader, ShaderError } from '@tercet/shader';
import { isNumeric, type ParameterSpec } from './spec.ts';
import { expectation, fromText } from './values.ts';

export interface Note {
  /** The value as it is written, without the range and the words after it. */
  readonly text: string;
  readonly range?: { readonly min: number; readonly max: number };
  /** Makes the error for a note that does not fit its uniform. */
  refuse(expected: string): ShaderError;
}

const DIGITS = String.raw`(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?`;
const REAL = `[-+−]?${DIGITS}[fhu]?`;
const COMPLEX = String.raw`(?:${REAL}\s*[-+−]\s*|[-+−]\s*)?(?:${DIGITS})?[ij]`;
const LIST = String.raw`${REAL}(?:\s*,\s*${REAL})*`;
const CSS_COLOR = String.raw`#\w+|(?:rgb|hsl|hwb|lab|lch|ok|color)\w*\([^)]*\)`;
const CONSTRUCTOR = String.raw`(?:vec\d\w?)?\(\s*(${LIST}|${COMPLEX})\s*\)`;
const RANGE = String.raw`\[\s*(${REAL})\s*,\s*(${REAL})\s*\]`;
/** Its groups are a value in brackets or a bare one, the two ends of a range, and the rest of the line. */
const NOTE = new RegExp(
  String.raw`^(?:${CONSTRUCTOR}|(${COMPLEX}|${LIST}|${CSS_COLOR}|[a-z]+))(?=\.?(?:$|\s)|[[,;:])\s*(?:${RANGE})?(.*)$`,
  'i',
);
/** What follows a value in a formula, such as `2 * pi`. A dash before two words or more starts a remark instead. */
const FORMULA = /^\s*(?:[*+^×÷]|\/(?![/*])|-(?!-?\s*\p{L}+\s+\p{L}))/u;

export const isColor = (text: string): boolean => fromText({ type: 'color' }, text) !== undefined;

/** Takes away the letter that gives a WGSL number its type, as in `64u`. */
const bare = (text: string) => (text.startsWith('#') ? text : text.replace(/(?<=[\d.])[fhu]\b/g, ''));

/**
 * The note on a uniform of so many components. A comment that does not start with a value, such as
 * `// = amplitude / 2`, is no note.
 */
export function noteOn(name: string, components: number, { source, file }: Shader): Note | undefined {
  const found = new RegExp(String.raw`(?<![\w.])${name}\s*:[^:\n\r]*?//\s*=(?!=)[ \t]*(.*)`).exec(source);
  const [, bracketed, text = bracketed, min, max, remark] = NOTE.exec(found?.[1].trimEnd() ?? '') ?? [];
  if (!found || text === undefined || (min === undefined && FORMULA.test(remark))) return undefined;
  const isValueWord = components === 2 ? /^[ij]$/i.test(text) : components > 2 && isColor(text);
  if (/^[a-z]+$/i.test(text) && !isValueWord) return undefined;
  const at = found.index + found[0].length - found[1].length;
  const refuse = (expected: string) =>
    new ShaderError('uniform-value', `the note on '${name}' should be ${expected}, not "${text}"`, file, {
      source,
      at,
    });
  const [least, most] = [min, max].map((end) => Number(fromText({ type: 'float' }, bare(end ?? ''))));
  return { text: bare(text), range: min === undefined ? undefined : { min: least, max: most }, refuse };
}

/** The text of each of a vector's components. One number stands for all of them, as in WGSL. */
export function componentsOf(note: Note, count: number): string[] {
  const parts = note.text.split(',');
  if (parts.length !== 1 && parts.length !== count) throw note.refuse(`${count} numbers`);
  return Array.from({ length: count }, (_, index) => parts[index % parts.length]);
}

/** Gives a parameter the range of a note, and the value of the note or of one of its components. */
export function withNote(spec: ParameterSpec, note: Note, text = note.text): ParameterSpec {
  const ranged = isNumeric(spec) ? { ...spec, ...note.range } : spec;
  const value = fromText(ranged, text);
  if (value === undefined) throw note.refuse(expectation(ranged));
  return { ...ranged, value } as ParameterSpec;
}
