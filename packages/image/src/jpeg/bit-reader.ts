import { type Expr, i32, type Operand, type Procedure } from '@tercet/wasm/internal';
import { ENTRY, HUFFMAN_TABLE, LONGEST_CODE_BITS, SHORT_CODE_BITS } from './huffman-table.ts';

const maskOf = (bits: Operand) => i32.sub(i32.shl(1, bits), 1);

export const sizeOf = (entry: Expr): Expr => i32.and(i32.shrU(entry, ENTRY.sizeShift), 15);
export const stepOf = (entry: Expr): Expr => i32.shrU(entry, ENTRY.stepShift);

/** Writes the code that reads a scan's bits. Each read is an unaligned load, so there is no buffer to refill. */
export class BitReader {
  /** A local that holds `SCAN.cursor`. */
  readonly cursor: Expr;
  readonly #p: Procedure;

  constructor(p: Procedure, cursor: Expr) {
    this.#p = p;
    this.cursor = p.let(cursor);
  }

  #wordAt(offset: number, shift = 0): Expr {
    return i32.shrU(i32.load(i32.shrU(this.cursor, 3), offset), i32.add(i32.and(this.cursor, 7), shift));
  }

  skip(count: Operand): void {
    this.#p.set(this.cursor, i32.sub(this.cursor, count));
  }

  /** Reads a Huffman code and the value after it, and gives the table's entry. */
  readCode(table: Expr): Expr {
    const p = this.#p;
    const index = i32.and(this.#wordAt(0, LONGEST_CODE_BITS - SHORT_CODE_BITS - 1), (2 << SHORT_CODE_BITS) - 2);
    const entry = p.let(i32.load16(i32.add(table, index), HUFFMAN_TABLE.short));
    p.if(i32.eqz(entry), () => {
      const long = i32.sub(i32.and(this.#wordAt(0), 0xffff), i32.load16(table, HUFFMAN_TABLE.firstLong));
      p.set(entry, i32.load16(i32.add(table, i32.shl(long, 1)), HUFFMAN_TABLE.long));
    });
    this.skip(i32.and(entry, 2 ** ENTRY.sizeShift - 1));
    return entry;
  }

  /** The bits that were read last. */
  latest(count: Operand): Expr {
    return i32.and(this.#wordAt(LONGEST_CODE_BITS / 8), maskOf(count));
  }

  /** The signed value after the code that was read last. Those whose first bit is 0 are negative. */
  value(entry: Expr): Expr {
    const [bits, mask] = [this.latest(sizeOf(entry)), maskOf(sizeOf(entry))];
    return i32.sub(bits, i32.and(mask, i32.shrS(i32.sub(i32.add(bits, bits), mask), 31)));
  }
}
