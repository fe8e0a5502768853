/** Finds the parameters of a wrapped program, from `--param` and from the placeholders in its arguments. */
import type { ParameterSpec } from '@tercet/view';
import { expectation, fromText, isNumeric, PLACES, TYPES } from '@tercet/view/internal';

export const PLACEHOLDER = /\{\{\s*(\w+)\s*\}\}/g;
/** The placeholder for a file that the program is to write. */
export const OUTPUT = 'output';

const ALIASES = new Map(Object.entries({ int: 'integer', uint: 'unsigned', bool: 'boolean', colour: 'color' }));

const ALWAYS: Readonly<Record<string, ParameterSpec>> = {
  left: { type: 'float', value: -1 },
  top: { type: 'float', value: 1 },
  right: { type: 'float', value: 1 },
  bottom: { type: 'float', value: -1 },
  width: { type: 'unsigned' },
  height: { type: 'unsigned' },
};

const WHEN_USED: Readonly<Record<string, ParameterSpec>> = {
  zoom: { type: 'float', value: 1 },
  page: { type: 'unsigned' },
  mouseX: { type: 'integer' },
  mouseY: { type: 'integer' },
};

/** Reads `name:type=value`, where a range, choices and a place may follow the type. */
export function parseDeclaration(text: string): [name: string, spec: ParameterSpec] {
  const refuse = (expected: string) => new Error(`--param ${text}: expected ${expected}`);
  const [, head, valueText] = /^([^=]*)(?:=(.*))?$/s.exec(text) as (string | undefined)[];
  const [name, typeText = '', ...options] = (head ?? '').split(':');
  if (!/^[a-z]\w*$/i.test(name) || name === OUTPUT) throw refuse(`a name of letters and digits, other than ${OUTPUT}`);
  const type = TYPES.find((known) => known === (ALIASES.get(typeText.toLowerCase()) ?? typeText.toLowerCase()));
  if (!type) throw refuse(`name:type=value, with a type of ${TYPES.join(', ')}`);
  let spec = { type } as ParameterSpec;
  for (const option of options) {
    const place = PLACES.find((known) => known === option);
    const ends = option.split('..').map((end) => (end ? (fromText({ type: 'float' }, end) ?? Number.NaN) : undefined));
    const [min, max] = ends as (number | undefined)[];
    if (place) spec = { ...spec, place };
    else if (spec.type === 'choice') spec = { ...spec, choices: option.split(',') };
    else if (isNumeric(spec) && ends.length === 2 && (min ?? -Infinity) <= (max ?? Infinity))
      spec = { ...spec, min, max };
    else
      throw refuse(`${isNumeric(spec) ? 'a range such as 0..4, or ' : ''}one of ${PLACES.join(', ')}, not "${option}"`);
  }
  if (spec.type === 'choice' && !spec.choices) throw refuse(`its choices, as in ${name}:choice:red,green=red`);
  if (valueText === undefined) return [name, spec];
  const value = fromText(spec, valueText);
  if (value === undefined) throw refuse(expectation(spec));
  // A `width` or a `height` that is given a value keeps it, in place of the picture's size.
  const isOwnSize = (name === 'width' || name === 'height') && value !== 0;
  return [name, { ...spec, value, ...(isOwnSize && { measured: false }) } as ParameterSpec];
}

export const placeholdersIn = (args: readonly string[]): string[] =>
  args.flatMap((argument) => Array.from(argument.matchAll(PLACEHOLDER), ([, name]) => name));

export function parametersOf(declarations: readonly string[], args: readonly string[]): Record<string, ParameterSpec> {
  const specs = new Map(Object.entries(ALWAYS));
  const declared = new Set<string>();
  for (const [name, spec] of declarations.map(parseDeclaration)) {
    if (declared.has(name)) throw new Error(`--param ${name} is given twice`);
    declared.add(name);
    specs.set(name, spec);
  }
  for (const name of placeholdersIn(args)) {
    if (name === OUTPUT || specs.has(name)) continue;
    if (!Object.hasOwn(WHEN_USED, name)) throw new Error(`{{${name}}} is no parameter: add --param ${name}:TYPE=VALUE`);
    specs.set(name, WHEN_USED[name]);
  }
  return Object.fromEntries(specs);
}
