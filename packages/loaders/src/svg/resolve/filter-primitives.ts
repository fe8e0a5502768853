/** The children of a `filter`. These are the primitives that editors write their blurs, shadows and glows with. */
import type { Element } from '../document/element.ts';
import { OPERATORS } from '../tree/filter.ts';
import { parseNumbers, type Size } from '../values/numbers.ts';
import { ALPHA_ONLY, FilterSteps, hueMatrix, LUMINANCE_TO_ALPHA } from './filter-steps.ts';
import { colorOf } from './paints.ts';
import type { Scope } from './scope.ts';

interface Primitive {
  readonly element: Element;
  readonly steps: FilterSteps;
  readonly scope: Scope;
  /** The user units in one unit of its lengths. */
  readonly unit: Size;
  /** The picture that `in` or `in2` names. */
  input(name: string | undefined): number;
}

const numberOf = (element: Element, name: string, usual = 0) => parseNumbers(element.attributes[name])[0] ?? usual;

function sigmaOf({ element, scope, unit }: Primitive, usual: number): number {
  const [x = usual, y = x] = parseNumbers(element.attributes.stdDeviation);
  const [across, down] = [x * unit.width, y * unit.height];
  if (Math.abs(across - down) > 0.1 * Math.max(across, down)) {
    scope.reading.warn('unsupported-filter', 'a blur that differs across and down is drawn with the mean of the two');
  }
  return (across + down) / 2;
}

function colorMatrixOf({ attributes }: Element): readonly number[] {
  const values = parseNumbers(attributes.values);
  if (attributes.type === 'saturate') return hueMatrix(Math.max(0, values[0] ?? 1), 0);
  if (attributes.type === 'hueRotate') return hueMatrix(1, ((values[0] ?? 0) * Math.PI) / 180);
  if (attributes.type === 'luminanceToAlpha') return LUMINANCE_TO_ALPHA;
  return values.length === 20 ? values : hueMatrix(1, 0);
}

/** Only linear transfer functions are a colour matrix. */
function transferMatrixOf({ children }: Element): number[] | undefined {
  const functions = [...'RGBA'].map((channel) => children.findLast(({ name }) => name === `feFunc${channel}`));
  if (functions.some((entry) => /table|discrete|gamma/.test(entry?.attributes.type ?? ''))) return undefined;
  return functions.flatMap((entry, row) => {
    const isLinear = entry?.attributes.type === 'linear';
    const [slope, intercept] = isLinear ? [numberOf(entry, 'slope', 1), numberOf(entry, 'intercept')] : [1, 0];
    return [0, 1, 2, 3].map((column) => (column === row ? slope : 0)).concat(intercept);
  });
}

/** Gives the number of the result, or `undefined` for a primitive that is not supported. */
function addPrimitive(primitive: Primitive): number | undefined {
  const { element, steps, scope, unit, input } = primitive;
  const { attributes } = element;
  const shift = (usual: number) =>
    [numberOf(element, 'dx', usual) * unit.width, numberOf(element, 'dy', usual) * unit.height] as const;
  switch (element.name) {
    case 'feFlood':
      return steps.flood(colorOf(element, 'flood', scope));
    case 'feOffset':
      return steps.offset(input(attributes.in), ...shift(0));
    case 'feGaussianBlur':
      return steps.blur(input(attributes.in), sigmaOf(primitive, 0));
    case 'feDropShadow':
      return steps.dropShadow(
        input(attributes.in),
        ...shift(2),
        sigmaOf(primitive, 2),
        colorOf(element, 'flood', scope),
      );
    case 'feColorMatrix':
      return steps.matrix(input(attributes.in), colorMatrixOf(element));
    case 'feComponentTransfer': {
      const matrix = transferMatrixOf(element);
      return matrix && steps.matrix(input(attributes.in), matrix);
    }
    case 'feBlend':
    case 'feComposite': {
      const name = (element.name === 'feBlend' ? attributes.mode : attributes.operator) ?? 'normal';
      const operator = name === 'normal' ? 'over' : OPERATORS.find((known) => known === name);
      const factors = ['k1', 'k2', 'k3', 'k4'].map((factor) => numberOf(element, factor));
      return operator && steps.composite(input(attributes.in), input(attributes.in2), operator, factors);
    }
    case 'feMerge':
      return element.children
        .map((node) => input(node.attributes.in))
        .reduce((below, above) => steps.composite(above, below, 'over'), steps.flood([0, 0, 0, 0]));
    default:
      return undefined;
  }
}

/** A primitive that is not supported passes its input on, with a warning. */
export function resolvePrimitives(primitives: readonly Element[], scope: Scope, unit: Size): FilterSteps {
  const steps = new FilterSteps();
  const results = new Map<string | undefined, number>([['SourceGraphic', 0]]);
  let last = 0;
  const input = (name: string | undefined) => {
    if (name === 'SourceAlpha' && !results.has(name)) results.set(name, steps.matrix(0, ALPHA_ONLY));
    if (!results.has(name) && /^(Background(Image|Alpha)|(Fill|Stroke)Paint)$/.test(name ?? '')) {
      scope.reading.warn('unsupported-filter', `the filter input ${name} is left empty`);
      return steps.flood([0, 0, 0, 0]);
    }
    return results.get(name) ?? last;
  };
  for (const element of primitives) {
    const { name, attributes } = element;
    steps.linear = scope.styleOf(element)['color-interpolation-filters'] === 'linearRGB';
    const result = addPrimitive({ element, steps, scope, unit, input });
    if (result === undefined) scope.reading.warn('unsupported-filter', `<${name}> is not applied`);
    else if (attributes.width || attributes.height)
      scope.reading.warn('unsupported-filter', `<${name}> is not cut to its subregion`);
    last = result ?? steps.offset(input(attributes.in), 0, 0);
    if (attributes.result) results.set(attributes.result, last);
  }
  return steps;
}
