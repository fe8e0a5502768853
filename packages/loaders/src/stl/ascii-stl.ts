import { inSlices, type Steps } from '@tercet/math/internal';
import { localPositions } from '../mesh/local-origin.ts';
import { doubleList } from '../mesh/number-list.ts';
import type { Reading } from '../reading/reading.ts';
import { Scanner } from '../text/scanner.ts';
import type { Solid } from './solid.ts';

/** A fault this close to the end of the file's last line is taken for a file that was cut off. */
const CUT_OFF_BYTES = 80;

/** Reads by words and not by lines, since some programs write a whole file on one line. */
class AsciiStl {
  readonly positions = doubleList();
  readonly solids: { name: string; start: number }[] = [];
  /** Whether the last solid has had its `endsolid`. */
  isEnded = true;
  readonly #scanner: Scanner;
  readonly #reading: Reading;
  /** The coordinates of the facet that is being read. It is undefined between facets. */
  #facet: number[] | undefined;

  constructor(bytes: Uint8Array, reading: Reading) {
    this.#scanner = new Scanner(bytes);
    this.#reading = reading;
  }

  readUpTo(end: number): void {
    while (this.#scanner.position < end && this.#scanner.nextWord()) this.#statement(this.#scanner);
  }

  #statement(scanner: Scanner): void {
    if (scanner.take('vertex')) this.#vertex();
    else if (scanner.take('endfacet')) this.#endFacet();
    else if (scanner.take('facet')) {
      if (this.#facet) throw this.#fault('a facet begins inside another');
      this.#facet = [];
      this.isEnded = false;
    } else if (scanner.take('normal')) {
      for (let k = 0; k < 3 && scanner.more(); k++) scanner.number();
    } else if (scanner.take('outer') || scanner.take('loop') || scanner.take('endloop')) {
      // These say nothing that the facet does not.
    } else this.#rareStatement(scanner);
  }

  #rareStatement(scanner: Scanner): void {
    if (this.#takeEnd('loop') || scanner.take('outerloop')) return;
    if (this.#takeEnd('facet')) this.#endFacet();
    else if (!this.#facet && scanner.take('solid')) {
      this.solids.push({ name: this.#readName(), start: this.positions.length });
      this.#reading.checkLimit('nodes', this.solids.length);
      this.isEnded = false;
    } else if (!this.#facet && (this.#takeEnd('solid') || (scanner.take('end') && scanner.more()))) this.#endSolid();
    else if (scanner.take('color')) this.#skipNumbers();
    else if (this.isEnded && this.solids.length > 0) scanner.skipLine();
    else throw this.#fault(`"${scanner.word().slice(0, 20)}" is not an STL keyword`);
  }

  #vertex(): void {
    if (!this.#facet) throw this.#fault('a vertex outside a facet');
    for (let k = 0; k < 3; k++) {
      const value = this.#scanner.nextWord() ? this.#scanner.numberOrNaN() : undefined;
      if (value === undefined) throw this.#fault('a vertex needs three numbers');
      this.#facet.push(value);
    }
  }

  /** A facet of more than three vertices is cut into a fan. */
  #endFacet(): void {
    const facet = this.#facet;
    if (!facet || facet.length < 9) throw this.#fault('a facet needs three vertices');
    for (let third = 6; third < facet.length; third += 3) {
      for (let k = 0; k < 9; k++) this.positions.push(facet[k < 3 ? k : third - 6 + k]);
    }
    this.#reading.checkLimit('triangles', this.positions.length / 9);
    this.#facet = undefined;
  }

  /** Skips the name after `endsolid`. If facets follow on the same line, it stops at the `solid` that they are in. */
  #endSolid(): void {
    const scanner = this.#scanner;
    let nextSolid: number | undefined;
    while (scanner.more() && !this.#isAtFacet()) {
      const start = scanner.position;
      if (scanner.take('solid')) nextSolid ??= start;
      else scanner.word();
    }
    if (scanner.more()) scanner.position = nextSolid ?? scanner.position;
    this.isEnded = true;
  }

  /** A name may have spaces. It runs to the end of the line, or to a facet or an `endsolid` on the same line. */
  #readName(): string {
    const scanner = this.#scanner;
    const start = scanner.position;
    while (scanner.more() && !this.#isAtFacet() && !this.#isAt(() => scanner.take('endsolid'))) scanner.word();
    return scanner.text(start, scanner.position).trim();
  }

  #skipNumbers(): void {
    const scanner = this.#scanner;
    while (scanner.more() && this.#isAt(() => !Number.isNaN(scanner.number()))) scanner.number();
  }

  /** Takes `endloop`, `end loop` or `end_loop`, or the like for another word. */
  #takeEnd(word: 'loop' | 'facet' | 'solid'): boolean {
    const scanner = this.#scanner;
    const start = scanner.position;
    if (scanner.take(`end${word}`) || scanner.take(`end_${word}`)) return true;
    if (scanner.take('end') && scanner.more() && scanner.take(word)) return true;
    scanner.position = start;
    return false;
  }

  #isAtFacet(): boolean {
    const scanner = this.#scanner;
    return this.#isAt(
      () => scanner.take('facet') && scanner.more() && (scanner.take('normal') || scanner.take('outer')),
    );
  }

  /** Tries to read something, and goes back to where it was. */
  #isAt(read: () => boolean): boolean {
    const start = this.#scanner.position;
    const found = read();
    this.#scanner.position = start;
    return found;
  }

  #fault(reason: string): Error {
    const scanner = this.#scanner;
    const { position } = scanner;
    const isLastLine = scanner.rest().length < CUT_OFF_BYTES && !scanner.nextWord();
    if (isLastLine) return this.#reading.truncated('the last STL facet is cut off');
    return this.#reading.corrupt(reason, scanner.line(position));
  }
}

export function* parseAsciiStl(bytes: Uint8Array, reading: Reading): Steps<Solid[]> {
  const file = new AsciiStl(bytes, reading);
  yield* inSlices(bytes.length, (_, end) => file.readUpTo(end));
  if (!file.isEnded) throw reading.truncated('the STL text stops before "endsolid"');
  const { positions, origin } = yield* localPositions(file.positions.view());
  return file.solids.map(({ name, start }, i) => ({
    name,
    origin,
    mesh: { primitive: 'triangles', positions: positions.subarray(start, file.solids[i + 1]?.start) },
  }));
}
