import type { Steps } from '@tercet/math/internal';
import type { Reading } from '../reading/reading.ts';
import { NumberRow } from '../text/number-row.ts';
import { Scanner } from '../text/scanner.ts';
import { utf8Bytes } from '../text/utf8-bytes.ts';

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

/** A generous estimate of the memory that a material takes with all its maps. */
const MATERIAL_BYTES = 2048;

/** Finding a line's number takes a pass over the file, so only the first few faults are reported. */
const MAX_FAULTS = 10;

/** Reads a material library. Exporters add statements of their own, so unknown ones are passed over. */
export function* parseMtl(reading: Reading): Steps<Map<string, MtlMaterial>> {
  const scanner = new Scanner(yield* utf8Bytes(reading.file.bytes), 'wavefront');
  const row = new NumberRow(scanner, 7);
  const materials = new Map<string, MtlMaterial>();
  const taken = (keyword: string) => scanner.take(keyword);
  let material: MtlMaterial = {};
  let faults = 0;
  /** The numbers before the first word that is not one. */
  const readRow = () => {
    const numbers = [...row.values.subarray(0, row.read()), Number.NaN];
    const count = numbers.findIndex((value) => !Number.isFinite(value));
    if (count >= 3 || row.malformed === undefined) return numbers.slice(0, count);
    if (faults++ < MAX_FAULTS) {
      reading.warn('malformed-number', `"${row.malformed}" is not a number`, scanner.line());
    }
    return numbers.slice(0, count);
  };
  for (; scanner.nextWord(); scanner.skipLine()) {
    yield;
    if (scanner.take('newmtl')) {
      reading.spend('modelBytes', MATERIAL_BYTES);
      material = {};
      materials.set(scanner.rest(), material);
      continue;
    }
    const color = COLORS.find(taken);
    const scalar = color ? undefined : SCALARS.find(taken);
    const map = color || scalar ? undefined : MAPS.find(taken);
    if (map) material[map] = readMap(scanner) ?? material[map];
    if (!color && !scalar) continue;
    if (scanner.more()) scanner.take('-halo');
    // A scalar is one number, so a comma in it is always a decimal one.
    const single = scalar ? readNumbers(scanner, 1) : [];
    const [first, green = first, blue = first] = single.length > 0 ? single : readRow();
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

/** Reads up to three numbers of a map's option, as separate words or as one word with commas in it. */
function readVector(scanner: Scanner): number[] {
  const numbers = readNumbers(scanner, 3);
  if (numbers.length > 0) return numbers;
  const start = scanner.position;
  const listed = scanner.word().split(',').map(Number);
  if (listed.length > 1 && listed.every(Number.isFinite)) return listed;
  scanner.position = start;
  return [];
}

const ONE_WORD_OPTIONS = ['-blendu', '-blendv', '-cc', '-boost', '-texres', '-imfchan', '-type', '-colorspace'];

/** Options come first; the rest of the line is the file name, spaces and all. */
function readMap(scanner: Scanner): MtlMap | undefined {
  const map: MtlMap = { path: '', offset: [0, 0], scale: [1, 1], clamp: false, strength: 1 };
  while (scanner.more()) {
    if (scanner.take('-o')) {
      const [u = 0, v = 0] = readVector(scanner);
      map.offset = [u, v];
    } else if (scanner.take('-s')) {
      const [u = 1, v = 1] = readVector(scanner);
      map.scale = [u, v];
    } else if (scanner.take('-bm')) map.strength = readNumbers(scanner, 1)[0] ?? 1;
    else if (scanner.take('-clamp')) map.clamp = scanner.word().toLowerCase() === 'on';
    else if (scanner.take('-t')) readVector(scanner);
    else if (scanner.take('-mm')) readNumbers(scanner, 2);
    else if (ONE_WORD_OPTIONS.some((option) => scanner.take(option))) scanner.word();
    else break;
  }
  map.path = scanner.rest().replace(/^"(.*)"$/, '$1');
  return map.path ? map : undefined;
}
