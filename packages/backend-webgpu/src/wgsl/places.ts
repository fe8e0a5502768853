/**
 * Memory that a pointer names. naga takes only a pointer to a whole local variable as an argument, and crashes on one
 * to a part. So pointers are resolved while emitting, and a function is written once for each kind of place it gets.
 */

export interface Place {
  /** The variable that holds the memory. */
  readonly root: string;
  /** The type of `root` if it is local to a function. Other functions then reach it through a pointer. */
  readonly localType?: string;
  readonly inUniform?: boolean;
  /** The way from the root: a number is a member, and text is an index of type `u32`. */
  readonly steps: readonly (number | string)[];
}

export const placeText = ({ root, steps }: Place): string =>
  root + steps.map((step) => (typeof step === 'number' ? `.m${step}` : `[${step}]`)).join('');

export const within = (place: Place, step: number | string): Place => ({ ...place, steps: [...place.steps, step] });

/** The same place with each index replaced. */
export const mapIndices = (place: Place, replace: (index: string, step: number) => string): Place => ({
  ...place,
  steps: place.steps.map((step, i) => (typeof step === 'number' ? step : replace(step, i))),
});

const indicesOf = ({ steps }: Place): string[] => steps.filter((step) => typeof step === 'string');

/** The arguments that stand for a pointer to a place. */
export const placeArguments = (place: Place): string[] => [
  ...(place.localType ? [`&${place.root}`] : []),
  ...indicesOf(place),
];

/** The parameters that take `placeArguments`, and the place as the function sees it. `name` is the pointer's. */
export function receivePlace(given: Place, name: string): { parameters: string[]; place: Place } {
  const { localType } = given;
  const place = mapIndices(localType ? { ...given, root: `(*${name})` } : given, (_, step) => `${name}_${step}`);
  const indices = indicesOf(place).map((index) => `${index}: u32`);
  return { parameters: localType ? [`${name}: ptr<function, ${localType}>`, ...indices] : indices, place };
}
