import type { Rectangle } from '@tercet/math';
import { type Element, ownProperty } from '../document/element.ts';
import type { Filter } from '../tree/filter.ts';
import { type Call, parseCalls, unquoted } from '../values/functions.ts';
import { parseColorValue } from '../values/paint.ts';
import { regionOf, Template, UNIT_SQUARE } from './definitions.ts';
import { resolvePrimitives } from './filter-primitives.ts';
import { FilterSteps } from './filter-steps.ts';
import type { Scope } from './scope.ts';

/** Each step keeps a picture until its filter ends. A shadow from an editor has about eight. */
const MAX_STEPS = 128;
const MAX_FILTERS = 8;
const HIDE_ALL: Filter = { steps: [], region: { x: 0, y: 0, width: 0, height: 0 } };

const isPrimitive = ({ name }: Element) => name.startsWith('fe');

function resolveFilterElement(element: Element, scope: Scope, bounds: Rectangle | undefined): Filter {
  const template = new Template(element, scope, ['filter']);
  const region = regionOf((name) => template.attribute(name), 'filterUnits', { scope, bounds, margin: 10 });
  const primitives = template.holderOf(isPrimitive)?.children.filter(isPrimitive);
  const unit = template.attribute('primitiveUnits') === 'objectBoundingBox' ? bounds : UNIT_SQUARE;
  if (!region || !primitives || !unit) return HIDE_ALL;
  return { steps: resolvePrimitives(primitives, scope, unit).list, region };
}

function resolveFunction({ name, body }: Call, scope: Scope): Filter | undefined {
  const steps = new FilterSteps();
  const words = body.match(/[^\s()]+(\([^)]*\))?/g) ?? [];
  const lengths = words.flatMap((word) => scope.length(word, 'diagonal') ?? []);
  if (name === 'blur') steps.blur(0, lengths[0] ?? 0);
  else if (name === 'drop-shadow' && lengths.length >= 2) {
    const color = words.map(parseColorValue).find(Array.isArray) ?? scope.style.color;
    steps.dropShadow(0, lengths[0], lengths[1], lengths[2] ?? 0, color as typeof scope.style.color);
  } else {
    scope.reading.warn('unsupported-filter', `the filter ${name}(${body}) is not applied`);
    return undefined;
  }
  return { steps: steps.list, region: undefined };
}

export function resolveFilters(element: Element, scope: Scope, bounds: () => Rectangle | undefined): Filter[] {
  const value = ownProperty(element, 'filter');
  if (!value || value === 'none') return [];
  const skip = (reason: string) => {
    scope.reading.warn('unsupported-filter', `filter="${value}" is not applied: ${reason}`);
    return [];
  };
  const calls = parseCalls(value);
  if (!calls) return skip('it is malformed');
  if (calls.length > MAX_FILTERS) return skip(`it has more than ${MAX_FILTERS} parts`);
  return calls.flatMap((call) => {
    const target = call.name === 'url' ? scope.follow(unquoted(call.body), ['filter']) : undefined;
    const filter =
      call.name === 'url' ? target && resolveFilterElement(target, scope, bounds()) : resolveFunction(call, scope);
    if (!filter) return [];
    scope.reading.spend('nodes', filter.steps.length);
    return filter.steps.length > MAX_STEPS ? skip(`it has more than ${MAX_STEPS} steps`) : [filter];
  });
}
