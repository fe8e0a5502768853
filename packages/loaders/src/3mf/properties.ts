// The resources that give colour to triangles: those of the core specification and of the materials extension.
import type { Steps } from '@tercet/math/internal';
import { floatList, intList } from '../mesh/number-list.ts';
import { toLinear } from '../mesh/srgb.ts';
import type { XmlReader } from './xml-reader.ts';

/** Linear light. */
export type Rgba = readonly [number, number, number, number];

/** How a surface reflects, from the extension's display properties. */
export interface Finish {
  readonly metallic: number;
  readonly roughness: number;
  readonly opacity: number;
}

/** A material of one colour. */
export interface Swatch {
  readonly name: string;
  readonly color: Rgba;
}

export type TileStyle = 'wrap' | 'mirror' | 'clamp' | 'none';

export interface TextureResource {
  readonly kind: 'texture';
  readonly path: string;
  readonly tileStyles: readonly [u: TileStyle, v: TileStyle];
  readonly isNearest: boolean;
}

/** What the `pid` of a triangle can name. `finishId` names the display properties, one for each of the group's items. */
export type PropertyGroup = { readonly count: number; readonly finishId: number } & (
  | { readonly kind: 'materials'; readonly swatches: readonly Swatch[] }
  | { readonly kind: 'colors'; readonly colors: Float32Array }
  | { readonly kind: 'coordinates'; readonly textureId: number; readonly uvs: Float32Array }
  | {
      readonly kind: 'layers';
      readonly groupIds: readonly number[];
      /** For each layer, whether it multiplies those under it instead of covering them. */
      readonly multiplies: readonly boolean[];
      /** For each item, an index into each layer's group. */
      readonly indices: Int32Array;
    }
);

export type Property =
  PropertyGroup | TextureResource | { readonly kind: 'finishes'; readonly finishes: readonly Finish[] };

export const NONE = -1;

/** Each layer is sampled for each pixel that is baked. */
const MAX_LAYERS = 16;
/** A translucent material says how light fades inside it, which one opacity can only suggest. */
const TRANSLUCENT_OPACITY = 0.6;

const saturate = (value: number) => (value > 0 ? Math.min(1, value) : 0);

/** `#RRGGBB` or `#RRGGBBAA`. */
export function parseHexColor(text: string | undefined): Rgba | undefined {
  const digits = /^\s*#([\da-f]{6}([\da-f]{2})?)\s*$/i.exec(text ?? '')?.[1];
  if (!digits) return undefined;
  const channel = (i: number) => Number.parseInt(digits.slice(2 * i, 2 * i + 2) || 'ff', 16) / 255;
  return [toLinear(channel(0)), toLinear(channel(1)), toLinear(channel(2)), channel(3)];
}

function colorOf(xml: XmlReader, attribute: string): Rgba {
  const color = parseHexColor(xml.text(attribute));
  if (!color) throw xml.corrupt(`the "${attribute}" of <${xml.name}> is not a colour such as #RRGGBB`);
  return color;
}

/** Calls `read` at each child that has this name, and counts them. */
function* each(xml: XmlReader, name: string, read: () => unknown): Steps<number> {
  let count = 0;
  for (const child of xml.children()) {
    if (xml.endsStep()) yield;
    if (child !== name) continue;
    read();
    count++;
  }
  return count;
}

function* list<Item>(xml: XmlReader, name: string, read: () => Item): Steps<Item[]> {
  const items: Item[] = [];
  yield* each(xml, name, () => {
    xml.reading.spend('nodes', 1);
    items.push(read());
  });
  return items;
}

function readTexture(xml: XmlReader): TextureResource {
  const style = (attribute: string) =>
    (['mirror', 'clamp', 'none'] as const).find((name) => name === xml.text(attribute)) ?? 'wrap';
  const tileStyles = [style('tilestyleu'), style('tilestylev')] as const;
  return { kind: 'texture', path: xml.text('path') ?? '', tileStyles, isNearest: xml.text('filter') === 'nearest' };
}

/** Each composite is shown as the mean of its materials' colours, weighted by their shares. */
function* readComposites(xml: XmlReader, known: ReadonlyMap<number, Property>): Steps<Swatch[]> {
  const base = known.get(xml.number('matid'));
  const parts = xml
    .numbers('matindices')
    .map((index) => (base?.kind === 'materials' ? base.swatches[index] : undefined));
  if (parts.length === 0 || parts.includes(undefined)) throw xml.corrupt('a composite names a missing base material');
  return yield* list(xml, 'composite', () => {
    const given = xml.numbers('values').slice(0, parts.length).map(saturate);
    const shares = given.some(Boolean) ? given : parts.slice(0, MAX_LAYERS).map(() => 1);
    const total = shares.reduce((sum, share) => sum + share);
    const mean = (k: number) =>
      shares.reduce((sum, share, i) => sum + share * (parts[i] as Swatch).color[k], 0) / total;
    return { name: '', color: [mean(0), mean(1), mean(2), 1] };
  });
}

function* readLayers(xml: XmlReader, finishId: number): Steps<PropertyGroup> {
  const groupIds = xml.numbers('pids');
  if (groupIds.length === 0 || groupIds.length > MAX_LAYERS) {
    throw xml.corrupt(`<multiproperties> has ${groupIds.length} layers, not 1 to ${MAX_LAYERS}`);
  }
  const methods = xml.text('blendmethods')?.match(/\S+/g) ?? [];
  const indices = intList();
  const count = yield* each(xml, 'multi', () => {
    const given = xml.numbers('pindices');
    for (let layer = 0; layer < groupIds.length; layer++) indices.push(given[layer] ?? 0);
  });
  const multiplies = groupIds.map((_, layer) => methods[layer - 1] === 'multiply');
  return { kind: 'layers', count, finishId, groupIds, multiplies, indices: indices.view() };
}

function* readFinishes(xml: XmlReader, name: string, read: () => Partial<Finish>): Steps<Property> {
  const finishes = yield* list(xml, name, () => ({ metallic: 0, roughness: 0, opacity: 1, ...read() }));
  return { kind: 'finishes', finishes };
}

/** Reads the current child of `<resources>`. Nothing, if it is not a property that we know. */
export function* readProperty(xml: XmlReader, known: ReadonlyMap<number, Property>): Steps<Property | undefined> {
  const finishId = xml.number('displaypropertiesid', NONE);
  const materials = (swatches: Swatch[]) =>
    ({ kind: 'materials', count: swatches.length, finishId, swatches }) as const;
  const factor = (attribute: string) => saturate(xml.number(attribute, 0));
  const values = floatList();
  switch (xml.name) {
    case 'basematerials':
      return materials(
        yield* list(xml, 'base', () => ({ name: xml.text('name') ?? '', color: colorOf(xml, 'displaycolor') })),
      );
    case 'compositematerials':
      return materials(yield* readComposites(xml, known));
    case 'colorgroup': {
      const count = yield* each(xml, 'color', () => {
        for (const channel of colorOf(xml, 'color')) values.push(channel);
      });
      return { kind: 'colors', count, finishId, colors: values.view() };
    }
    case 'texture2d':
      return readTexture(xml);
    case 'texture2dgroup': {
      const textureId = xml.number('texid');
      const count = yield* each(xml, 'tex2coord', () => {
        values.push(xml.number('u'));
        // The file's v runs up the image; ours runs down.
        values.push(1 - xml.number('v'));
      });
      return { kind: 'coordinates', count, finishId, textureId, uvs: values.view() };
    }
    case 'multiproperties':
      return yield* readLayers(xml, finishId);
    case 'pbmetallicdisplayproperties':
      return yield* readFinishes(xml, 'pbmetallic', () => ({
        metallic: factor('metallicness'),
        roughness: factor('roughness'),
      }));
    case 'pbspeculardisplayproperties':
      return yield* readFinishes(xml, 'pbspecular', () => ({ roughness: 1 - factor('glossiness') }));
    case 'translucentdisplayproperties':
      return yield* readFinishes(xml, 'translucent', () => ({
        roughness: factor('roughness'),
        opacity: TRANSLUCENT_OPACITY,
      }));
    default:
      // A stack of slices can be most of the file.
      yield* each(xml, '', () => {});
      return undefined;
  }
}
