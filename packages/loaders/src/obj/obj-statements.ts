import { inSlices, type Steps } from '@tercet/math/internal';
import type { Primitive } from '../mesh/mesh-data.ts';
import { doubleList, floatList, intList } from '../mesh/number-list.ts';
import type { Reading } from '../reading/reading.ts';
import { NumberRow } from '../text/number-row.ts';
import { Scanner } from '../text/scanner.ts';

/** The corners of all faces, all segments or all points. Indices count from 0; −1 is a missing UV or normal. */
class Elements {
  readonly positions = intList();
  readonly uvs = intList();
  readonly normals = intList();
}

/** Consecutive elements of one object and material: from `start` to `end`, in triangles, segments or points. */
export interface Run {
  primitive: Primitive;
  name: string;
  material: string | undefined;
  start: number;
  end: number;
}

/** A generous estimate of the memory that a run and its share of a mesh take. */
const RUN_BYTES = 256;
const MAX_MALFORMED = 1000;
const MAX_CORNERS = 2 ** 24;
/** Real files name one or two. */
export const MAX_LIBRARIES = 256;

/** What an OBJ file says, statement by statement, with nothing worked out yet. */
export class ObjStatements {
  readonly positions = doubleList();
  readonly uvs = floatList();
  readonly normals = floatList();
  /** RGBA as written, up to the last vertex that has a colour; NaN for one that has none. */
  readonly colors = floatList();
  readonly elements = { triangles: new Elements(), lines: new Elements(), points: new Elements() };
  readonly faceSizes = intList();
  /** For each face, the number of the run that it is in. */
  readonly faceRuns = intList();
  /** Each triangle's smoothing group. Group 0 is flat. */
  readonly smoothing = intList();
  /** Whether any face comes after an `s` statement. */
  hasSmoothing = false;
  readonly runs: Run[] = [];
  /** The text of each `mtllib` statement. */
  readonly libraries = new Set<string>();
  /** The first word that is not a number, in a texture coordinate or in a vertex that is drawn. */
  malformed: { reason: string; line: number } | undefined;
  /** Whether the last line has its line break. */
  readonly endsLine: boolean;

  readonly #scanner: Scanner;
  readonly #reading: Reading;
  readonly #counts = { triangles: 0, lines: 0, points: 0 };
  readonly #row: NumberRow;
  readonly #corners: number[] = [];
  /** By vertex. Real files have such words in vertices that nothing uses, so they are reported only on use. */
  readonly #malformedVertices = new Map<number, { word: string; position: number }>();
  #name = '';
  #material: string | undefined;
  /** The current smoothing group, or −1 before any `s` statement. */
  #group = -1;
  /** The highest vertex that an element names, and where: it may come later in the file, so it is checked last. */
  readonly #highest = { index: -1, position: 0 };

  constructor(bytes: Uint8Array, reading: Reading) {
    this.endsLine = bytes[bytes.length - 1] < 32;
    this.#scanner = new Scanner(bytes, 'wavefront');
    this.#row = new NumberRow(this.#scanner, 7);
    this.#reading = reading;
  }

  /** Reads the whole file. */
  *read(): Steps {
    const scanner = this.#scanner;
    yield* inSlices(scanner.bytes.length, (_, end) => {
      for (; scanner.position < end; scanner.skipLine()) if (scanner.more()) this.#statement(scanner);
    });
    const { index, position } = this.#highest;
    const vertices = this.positions.length / 3;
    if (index >= vertices) {
      throw this.#reading.corrupt(`there is no vertex ${index + 1}: the file has ${vertices}`, scanner.line(position));
    }
    // With no elements, every vertex is drawn as a point.
    if (this.runs.length === 0) for (const vertex of this.#malformedVertices.keys()) this.#reportVertex(vertex);
  }

  #statement(scanner: Scanner): void {
    if (scanner.take('v')) this.#vertex();
    else if (scanner.take('f')) this.#element('triangles');
    else if (scanner.take('vt')) {
      const count = this.#readNumbers(1, 'a texture coordinate');
      this.#reportMalformed(this.#malformedWord(Math.min(count, 2)), scanner.position);
      this.uvs.push(this.#row.values[0] || 0);
      this.uvs.push(1 - ((count > 1 && this.#row.values[1]) || 0));
    } else if (scanner.take('vn')) {
      this.#readNumbers(3, 'a normal');
      for (let k = 0; k < 3; k++) this.normals.push(this.#row.values[k]);
    } else if (scanner.take('l')) this.#element('lines');
    else if (scanner.take('p')) this.#element('points');
    else if (scanner.take('s')) {
      const word = scanner.word().toLowerCase();
      this.#group = word === 'on' ? 1 : Math.abs(Number(word)) || 0;
    } else if (scanner.take('o') || scanner.take('g')) this.#name = scanner.rest() || this.#name;
    else if (scanner.take('usemtl')) this.#material = scanner.rest();
    else if (this.libraries.size < MAX_LIBRARIES && scanner.take('mtllib')) this.libraries.add(scanner.rest());
    else if (scanner.take('curv') || scanner.take('surf'))
      this.#reading.warn('unsupported-geometry', 'free-form curves and surfaces are not drawn');
  }

  /** `x y z`, `x y z w` (a weight that only curves use), `x y z r g b` or `x y z r g b a`. */
  #vertex(): void {
    const count = this.#readNumbers(3, 'a vertex');
    if (count >= 6) {
      this.colors.padTo((4 * this.positions.length) / 3, Number.NaN);
      for (let k = 3; k < 7; k++) this.colors.push(k < count ? this.#row.values[k] : Number.NaN);
    }
    const word = this.#malformedWord(count >= 6 ? 6 : 3);
    if (word !== undefined && this.#malformedVertices.size < MAX_MALFORMED) {
      this.#malformedVertices.set(this.positions.length / 3, { word, position: this.#scanner.position });
    }
    for (let k = 0; k < 3; k++) this.positions.push(this.#row.values[k]);
    this.#reading.checkLimit('triangles', Math.floor(this.positions.length / 9));
  }

  #readNumbers(least: number, what: string): number {
    const count = this.#row.read();
    if (count < least) throw this.#fault(`${what} needs ${least === 1 ? 'a number' : 'three numbers'}`);
    return count;
  }

  /** The word that is not a number, if there is one among the first `count` of the last row. */
  #malformedWord(count: number): string | undefined {
    const { malformed, values } = this.#row;
    return malformed !== undefined && values.subarray(0, count).includes(Number.NaN) ? malformed : undefined;
  }

  #reportVertex(vertex: number): void {
    const found = this.#malformedVertices.get(vertex);
    if (found) this.#reportMalformed(found.word, found.position);
  }

  #reportMalformed(word: string | undefined, position: number): void {
    if (word === undefined || this.malformed) return;
    this.malformed = { reason: `"${word}" is not a number`, line: this.#scanner.line(position) };
  }

  #element(primitive: Primitive): void {
    const size = this.#readCorners();
    const count = primitive === 'triangles' ? size - 2 : primitive === 'lines' ? size - 1 : size;
    if (count < 1) {
      const reason = 'a face or line has too few corners';
      if (this.#scanner.position >= this.#scanner.bytes.length) throw this.#fault(reason);
      this.#reading.warn('too-few-corners', `${reason} and is left out`);
      return;
    }
    const counts = this.#counts;
    this.#reading.checkLimit('triangles', counts.triangles + counts.lines + counts.points + count);

    const { positions, uvs, normals } = this.elements[primitive];
    for (let i = 0; i < (primitive === 'lines' ? 2 * count : size); i++) {
      const corner = primitive === 'lines' ? (i + 1) >> 1 : i;
      positions.push(this.#corners[3 * corner]);
      uvs.push(this.#corners[3 * corner + 1]);
      normals.push(this.#corners[3 * corner + 2]);
    }

    let run = this.runs.at(-1);
    if (run?.primitive !== primitive || run.name !== this.#name || run.material !== this.#material) {
      run = { primitive, name: this.#name, material: this.#material, start: counts[primitive], end: 0 };
      this.#reading.spend('modelBytes', RUN_BYTES);
      this.runs.push(run);
    }
    counts[primitive] += count;
    run.end = counts[primitive];
    if (primitive !== 'triangles') return;
    this.faceSizes.push(size);
    this.faceRuns.push(this.runs.length - 1);
    this.smoothing.padTo(this.smoothing.length + count, Math.max(0, this.#group));
    this.hasSmoothing ||= this.#group >= 0;
  }

  /** Reads `v`, `v/vt`, `v//vn` or `v/vt/vn` to the end of the line, and says how many there were. */
  #readCorners(): number {
    const scanner = this.#scanner;
    let size = 0;
    while (scanner.more()) {
      if (scanner.takeComma()) continue;
      if (size > MAX_CORNERS) throw this.#fault(`one statement has more than ${MAX_CORNERS} corners`);
      const written = scanner.integer();
      const index = resolveIndex(written, this.positions.length / 3);
      if (Number.isNaN(written)) throw this.#fault(`"${scanner.word().slice(0, 20)}" is not a vertex number`);
      if (index < 0) throw this.#fault(`there is no vertex ${written}`);
      if (index > this.#highest.index) {
        this.#highest.index = index;
        this.#highest.position = scanner.position;
      }
      if (this.#malformedVertices.size > 0) this.#reportVertex(index);
      this.#corners[3 * size] = index;
      this.#corners[3 * size + 1] = scanner.takeSlash() ? resolveIndex(scanner.integer(), this.uvs.length / 2) : -1;
      this.#corners[3 * size + 2] = scanner.takeSlash() ? resolveIndex(scanner.integer(), this.normals.length / 3) : -1;
      size++;
    }
    return size;
  }

  #fault(reason: string): Error {
    const scanner = this.#scanner;
    const atEnd = scanner.position >= scanner.bytes.length;
    return atEnd ? this.#reading.truncated(reason) : this.#reading.corrupt(reason, scanner.line());
  }
}

/** Positive indices count from 1, negative ones back from the latest. −1 for zero, none or one before the first. */
function resolveIndex(written: number, count: number): number {
  const index = written > 0 ? written - 1 : count + written;
  return written !== 0 && index >= 0 && index < 2 ** 31 ? index : -1;
}
