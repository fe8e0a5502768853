import type { Reading } from '../reading/reading.ts';
import { Scanner } from '../text/scanner.ts';

export type Rgb = [number, number, number];

export interface MtlMap {
  /** As written, perhaps with backslashes or a drive letter. */
  path: string;
  offset: [number, number];
  scale: [number, number];
  clamp: boolean;
  /** The `-bm` option. */
  strength: number;
}

const COLORS = ['kd', 'ks', 'ke'] as const;
const SCALARS = ['ns', 'd', 'tr', 'illum', 'pr', 'pm'] as const;
const MAPS = ['map_kd', 'map_ke', 'map_d', 'map_bump', 'bump', 'norm'] as const;

/** The statements of one material that have an effect, under their keywords in lower case. Colours are sRGB. */
export type MtlMaterial = { [keyword in (typeof COLORS)[number]]?: Rgb } & {
  [keyword in (typeof SCALARS)[number]]?: number;
} & { [keyword in (typeof MAPS)[number]]?: MtlMap };

/** What a material with all its maps takes on the heap, generously. */
const MATERIAL_BYTES = 2048;

/** Reads a material library from UTF-8. Exporters add statements of their own, so unknown ones are passed over. */
export function parseMtl(bytes: Uint8Array, reading: Reading): Map<string, MtlMaterial> {
  const scanner = new Scanner(bytes, 'wavefront');
  const materials = new Map<string, MtlMaterial>();
  const taken = (keyword: string) => scanner.take(keyword);
  let material: MtlMaterial = {};
  for (; scanner.nextWord(); scanner.skipLine()) {
    if (scanner.take('newmtl')) {
      reading.spend('modelBytes', MATERIAL_BYTES);
      material = {};
      materials.set(scanner.rest(), material);
      continue;
    }
    const color = COLORS.find(taken);
    const scalar = color ? undefined : SCALARS.find(taken);
    const map = color || scalar ? undefined : MAPS.find(taken);
    if (map) {
      material[map] = readMap(scanner) ?? material[map];
      continue;
    }
    if (scanner.more()) scanner.take('-halo');
    const [first, green = first, blue = first] = readNumbers(scanner, 3);
    if (first === undefined) continue;
    if (color) material[color] = [first, green, blue];
    if (scalar) material[scalar] = first;
  }
  return materials;
}

/** Up to `most` numbers; stops before the first word that is not one. */
function readNumbers(scanner: Scanner, most: number): number[] {
  const numbers: number[] = [];
  while (numbers.length < most && scanner.more()) {
    const start = scanner.position;
    const value = scanner.number();
    if (!Number.isFinite(value)) {
      scanner.position = start;
      break;
    }
    numbers.push(value);
  }
  return numbers;
}

const ONE_WORD_OPTIONS = ['-blendu', '-blendv', '-cc', '-boost', '-texres', '-imfchan', '-type', '-colorspace'];

/** Options come first; the rest of the line is the file name, spaces and all. */
function readMap(scanner: Scanner): MtlMap | undefined {
  const map: MtlMap = { path: '', offset: [0, 0], scale: [1, 1], clamp: false, strength: 1 };
  while (scanner.more()) {
    if (scanner.take('-o')) {
      const [u = 0, v = 0] = readNumbers(scanner, 3);
      map.offset = [u, v];
    } else if (scanner.take('-s')) {
      const [u = 1, v = 1] = readNumbers(scanner, 3);
      map.scale = [u, v];
    } else if (scanner.take('-bm')) map.strength = readNumbers(scanner, 1)[0] ?? 1;
    else if (scanner.take('-clamp')) map.clamp = scanner.word().toLowerCase() === 'on';
    else if (scanner.take('-t')) readNumbers(scanner, 3);
    else if (scanner.take('-mm')) readNumbers(scanner, 2);
    else if (ONE_WORD_OPTIONS.some((option) => scanner.take(option))) scanner.word();
    else break;
  }
  map.path = scanner.rest().replace(/^"(.*)"$/, '$1');
  return map.path ? map : undefined;
}
