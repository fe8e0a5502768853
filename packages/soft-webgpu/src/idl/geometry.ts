// The types that a program may write as a list or as a dictionary: extents, origins and colours.
import { dictionary, isIterable, required, sequence } from './collections.ts';
import { type Converter, double, optional, uint32 } from './converters.ts';

export type Extent = Readonly<Required<GPUExtent3DDict>>;
export type Origin = Readonly<Required<GPUOrigin3DDict>>;

/** A list of `least` items or more fills the members in the order in which they are written here. */
function listOrDictionary<Members extends Record<string, Converter<number>>>(
  type: string,
  least: number,
  members: Members,
) {
  const keys = Object.keys(members);
  const fromDictionary = dictionary(type, members);
  const toList = sequence((item) => item ?? (item === null ? 0 : Number.NaN));
  const lengths = least === keys.length ? `${least}` : `${least} to ${keys.length}`;
  return (value: unknown, name: string) => {
    if (!isIterable(value)) return fromDictionary(value, name);
    const list = toList(value, name);
    if (list.length < least || list.length > keys.length) {
      throw new TypeError(`${name} must be a list of ${lengths} numbers, not of ${list.length}.`);
    }
    return fromDictionary(Object.fromEntries(list.map((item, i) => [keys[i], item])), name);
  };
}

export const extent: Converter<Extent> = required(
  listOrDictionary('GPUExtent3D', 1, {
    width: uint32,
    height: optional(uint32, 1),
    depthOrArrayLayers: optional(uint32, 1),
  }),
);

export const origin: Converter<Origin> = listOrDictionary('GPUOrigin3D', 0, {
  x: optional(uint32, 0),
  y: optional(uint32, 0),
  z: optional(uint32, 0),
});

export const color: Converter<Readonly<GPUColorDict>> = required(
  listOrDictionary('GPUColor', 4, { r: double, g: double, b: double, a: double }),
);

export const showExtent = ({ width, height, depthOrArrayLayers }: Extent): string =>
  `${width}×${height}×${depthOrArrayLayers}`;
