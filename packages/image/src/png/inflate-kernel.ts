/**
 * Inflate (RFC 1951) in WebAssembly, a piece at a time, for threads that cannot wait for Node's streams. It fails on
 * whatever zlib refuses, and gives no reason: the file is then read again by zlib, which does.
 */
import {
  type Callable,
  type Expr,
  i32,
  type ModuleBuilder,
  NONE,
  type Procedure,
  record,
  scalar,
  v128,
} from '@tercet/wasm/internal';
import { DISTANCE_SYMBOLS, END_OF_BLOCK, LENGTH_ORDER, LITERAL_SYMBOLS, MAX_CODE_BITS, MAX_MATCH } from './deflate.ts';

/** Codes up to this long are looked up. Longer ones are rare, and are read a bit at a time. */
const SHORT_CODE_BITS = 11;
/** The fixed codes have two more symbols of each kind, which must not occur. */
const [FIXED_LITERALS, FIXED_DISTANCES] = [LITERAL_SYMBOLS + 2, DISTANCE_SYMBOLS + 2];
/** Where the lengths of the fixed codes change, and the length up to there. Distances follow the literals. */
const FIXED_LENGTHS = [
  [144, 8],
  [256, 9],
  [280, 7],
  [FIXED_LITERALS, 8],
  [FIXED_LITERALS + FIXED_DISTANCES, 5],
];
const NO_SYMBOL = 511;

/** A Huffman code, in 16-bit entries. */
const CODE = record({
  /** By the next bits: the symbol from bit 4 up, and the code's length; or 0 for a long code. */
  short: 2 << SHORT_CODE_BITS,
  /** For each length: how many codes have it, and where the next of their symbols goes. */
  counts: 32,
  places: 32,
  /** In the order of their codes. */
  symbols: 2 * FIXED_LITERALS,
});

/** The record at address 0. */
export const INFLATE = record({
  /** The addresses, in bits, of the next bit of input and of its end. */
  bit: 4,
  endBit: 4,
  /** The address of the next byte of output, and of the oldest that is kept. */
  out: 4,
  outStart: 4,
  /** One of `STAGE`. */
  stage: 4,
  isLastBlock: 4,
  storedBytes: 4,
  /** A byte for each symbol, and room for a run that is too long. */
  lengths: FIXED_LITERALS + FIXED_DISTANCES + 138,
  lengthOrder: LENGTH_ORDER.length,
  literals: CODE.bytes,
  distances: CODE.bytes,
});

export const STAGE = { header: 0, coded: 1, stored: 2, finished: 3 } as const;
/** Output may pass its limit by a match, and by the rest of a vector. */
export const OVERRUN_BYTES = MAX_MATCH + 16;

const failIf = (p: Procedure, condition: Expr) => p.if(condition, () => p.return(0));
const peek = (bit: Expr) => i32.shrU(i32.load(i32.shrU(bit, 3)), i32.and(bit, 7));
const shortAt = (table: Expr | number, index: Expr) => i32.add(i32.shl(index, 1), table);

function readBits(p: Procedure, bit: Expr, count: Expr | number): Expr {
  const value = p.let(i32.and(peek(bit), i32.sub(i32.shl(1, count), 1)));
  p.advance(bit, count);
  return value;
}

function readSymbol(p: Procedure, bit: Expr, code: number): Expr {
  const entry = p.let(i32.load16(shortAt(0, i32.and(peek(bit), 2 ** SHORT_CODE_BITS - 1)), code + CODE.short));
  p.if(i32.eqz(entry), () => {
    // `rank` is how many codes of this length come before the bits so far.
    const [bits, length, rank, place] = [peek(bit), 0, 0, 0].map((value) => p.let(value));
    p.set(entry, (NO_SYMBOL << 4) | 1);
    p.loop((leaveIf) => {
      p.advance(length, 1);
      leaveIf(i32.gtU(length, MAX_CODE_BITS));
      p.set(rank, i32.or(i32.shl(rank, 1), i32.and(i32.shrU(bits, i32.sub(length, 1)), 1)));
      const count = p.let(i32.load16(shortAt(code + CODE.counts, length)));
      p.if(i32.ltU(rank, count), () =>
        p.set(entry, i32.or(i32.shl(i32.load16(shortAt(code + CODE.symbols, i32.add(place, rank))), 4), length)),
      );
      leaveIf(i32.ltU(rank, count));
      p.advance(place, count);
      p.set(rank, i32.sub(rank, count));
    });
  });
  p.advance(bit, i32.and(entry, 15));
  return p.let(i32.shrU(entry, 4));
}

/** The low `length` bits of a value, in the opposite order. */
function reversed(value: Expr, length: Expr): Expr {
  const swapped = [0x5555, 0x3333, 0x0f0f, 0x00ff].reduce(
    (bits, mask, i) => i32.or(i32.shl(i32.and(bits, mask), 1 << i), i32.and(i32.shrU(bits, 1 << i), mask)),
    value,
  );
  return i32.shrU(swapped, i32.sub(16, length));
}

/** Defines `buildCode(code, lengths, count)`. It returns 1 if the code is complete, 2 if it has at most one code, of 1 bit, or 0. */
function defineBuildCode(module: ModuleBuilder): Callable {
  return module.define('buildCode', (p, code, lengths, count) => {
    const entryOf = (list: number, index: Expr) => shortAt(i32.add(code, list), index);
    const addOne = (entry: Expr) => i32.store16(entry, 0, i32.add(i32.load16(entry), 1));
    const lengthOf = (symbol: Expr) => i32.load8(i32.add(lengths, symbol));
    p.for(code, i32.add(code, CODE.symbols), 16, (at) => p.do(v128.store(at, 0, NONE)));
    p.for(0, count, 1, (symbol) => p.do(addOne(entryOf(CODE.counts, lengthOf(symbol)))));
    const [used, room] = [p.let(0), p.let(2 ** MAX_CODE_BITS)];
    p.for(1, MAX_CODE_BITS + 1, 1, (length) => {
      const codes = p.let(i32.load16(entryOf(CODE.counts, length)));
      p.do(i32.store16(entryOf(CODE.places, length), 0, used));
      p.advance(used, codes);
      p.set(room, i32.sub(room, i32.shl(codes, i32.sub(MAX_CODE_BITS, length))));
    });
    const isLone = i32.and(i32.leU(used, 1), i32.eq(used, i32.load16(code, CODE.counts + 2)));
    failIf(p, i32.and(i32.ne(room, 0), i32.eqz(isLone)));
    p.for(0, count, 1, (symbol) => {
      const place = entryOf(CODE.places, lengthOf(symbol));
      p.if(lengthOf(symbol), () =>
        p.do(i32.store16(entryOf(CODE.symbols, i32.load16(place)), 0, symbol), addOne(place)),
      );
    });
    const next = p.let(0);
    p.for(0, used, 1, (place) => {
      const symbol = p.let(i32.load16(entryOf(CODE.symbols, place)));
      const length = p.let(lengthOf(symbol));
      const [first, entry] = p.lets([
        reversed(i32.shrU(next, i32.sub(MAX_CODE_BITS, length)), length),
        i32.or(i32.shl(symbol, 4), length),
      ]);
      p.if(i32.leU(length, SHORT_CODE_BITS), () =>
        p.for(first, 2 ** SHORT_CODE_BITS, i32.shl(1, length), (i) =>
          p.do(i32.store16(entryOf(CODE.short, i), 0, entry)),
        ),
      );
      p.advance(next, i32.shl(1, i32.sub(MAX_CODE_BITS, length)));
    });
    p.return(i32.select(room, 2, 1));
  });
}

function fillLengths(p: Procedure, from: Expr | number, to: Expr | number, length: Expr | number): void {
  p.for(from, to, 1, (i) => p.do(i32.store8(i, INFLATE.lengths, length)));
}

/** Reads the lengths of a block's own codes, which are coded themselves. 16 repeats the last, and 17 and 18 repeat 0. */
function readLengths(p: Procedure, bit: Expr, literals: Expr, distances: Expr, buildCode: Callable): void {
  p.set(literals, i32.add(readBits(p, bit, 5), 257));
  p.set(distances, i32.add(readBits(p, bit, 5), 1));
  failIf(p, i32.or(i32.gtU(literals, LITERAL_SYMBOLS), i32.gtU(distances, DISTANCE_SYMBOLS)));
  fillLengths(p, 0, LENGTH_ORDER.length, 0);
  p.for(0, i32.add(readBits(p, bit, 4), 4), 1, (i) =>
    p.do(i32.store8(i32.load8(i, INFLATE.lengthOrder), INFLATE.lengths, readBits(p, bit, 3))),
  );
  failIf(p, i32.ne(buildCode(INFLATE.literals, INFLATE.lengths, LENGTH_ORDER.length), 1));
  const [at, end] = [p.let(0), p.let(i32.add(literals, distances))];
  p.while(i32.ltU(at, end), () => {
    const [length, run] = [readSymbol(p, bit, INFLATE.literals), p.let(1)];
    p.if(i32.geU(length, 16), () => {
      const [repeatsLast, isLong] = p.lets([i32.eq(length, 16), i32.eq(length, 18)]);
      failIf(p, i32.and(repeatsLast, i32.eqz(at)));
      const extra = readBits(p, bit, i32.select(isLong, 7, i32.select(repeatsLast, 2, 3)));
      p.set(run, i32.add(extra, i32.select(isLong, 11, 3)));
      p.set(length, i32.select(repeatsLast, i32.load8(at, INFLATE.lengths - 1), 0));
    });
    fillLengths(p, at, i32.add(at, run), length);
    p.advance(at, run);
  });
  failIf(p, i32.ne(at, end));
}

function defineReadHeader(module: ModuleBuilder): Callable {
  const buildCode = defineBuildCode(module);
  return module.define('readHeader', (p) => {
    const bit = p.let(i32.load(0, INFLATE.bit));
    p.do(i32.store(0, INFLATE.isLastBlock, readBits(p, bit, 1)));
    const type = readBits(p, bit, 2);
    failIf(p, i32.eq(type, 3));
    const readStoredSize = () => {
      p.set(bit, i32.and(i32.add(bit, 7), ~7));
      const size = readBits(p, bit, 16);
      failIf(p, i32.ne(i32.xor(size, readBits(p, bit, 16)), 0xffff));
      p.do(i32.store(0, INFLATE.storedBytes, size));
    };
    const readCodes = () => {
      const [literals, distances] = [p.let(FIXED_LITERALS), p.let(FIXED_DISTANCES)];
      p.if(
        i32.eq(type, 1),
        () => {
          for (const [i, [end, length]] of FIXED_LENGTHS.entries())
            fillLengths(p, FIXED_LENGTHS[i - 1]?.[0] ?? 0, end, length);
        },
        () => readLengths(p, bit, literals, distances, buildCode),
      );
      failIf(p, i32.eqz(buildCode(INFLATE.literals, INFLATE.lengths, literals)));
      failIf(p, i32.eqz(buildCode(INFLATE.distances, i32.add(literals, INFLATE.lengths), distances)));
    };
    p.if(type, readCodes, readStoredSize);
    p.do(i32.store(0, INFLATE.bit, bit), i32.store(0, INFLATE.stage, i32.select(type, STAGE.coded, STAGE.stored)));
    p.return(1);
  });
}

/** A length or a distance, less its smallest value. Its symbol holds its highest bits, of which `kept` follow the leading one. */
function readValue(p: Procedure, bit: Expr, symbol: Expr, kept: number): Expr {
  const group = i32.shrU(symbol, kept);
  const extra = p.let(i32.sub(group, i32.ne(group, 0)));
  const base = p.let(i32.shl(i32.sub(symbol, i32.shl(extra, kept)), extra));
  return i32.add(base, readBits(p, bit, extra));
}

function copyMatch(p: Procedure, bit: Expr, out: Expr, symbol: Expr): void {
  const length = p.let(MAX_MATCH);
  p.if(i32.ne(symbol, LITERAL_SYMBOLS - 1), () => {
    failIf(p, i32.geU(symbol, LITERAL_SYMBOLS));
    p.set(length, i32.add(readValue(p, bit, i32.sub(symbol, END_OF_BLOCK + 1), 2), 3));
  });
  const distanceSymbol = readSymbol(p, bit, INFLATE.distances);
  failIf(p, i32.geU(distanceSymbol, DISTANCE_SYMBOLS));
  const [distance, end] = p.lets([i32.add(readValue(p, bit, distanceSymbol, 1), 1), i32.add(out, length)]);
  failIf(p, i32.gtU(distance, i32.sub(out, i32.load(0, INFLATE.outStart))));
  // A pattern that is shorter than a vector doubles with each copy.
  p.repeat(
    () => {
      p.do(v128.store(out, 0, v128.load(i32.sub(out, distance))));
      p.advance(out, i32.minU(distance, 16));
      p.set(distance, i32.shl(distance, i32.ltU(distance, 16)));
    },
    i32.ltU(out, end),
  );
  p.set(out, end);
}

/** Defines `inflate(limit)`, which reads a block, or as much of it as brings the output to an address. It returns 1, or 0 on failure. */
export function defineInflate(module: ModuleBuilder): Callable {
  const readHeader = defineReadHeader(module);
  return module.define('inflate', (p, limit) => {
    const stage = i32.load(0, INFLATE.stage);
    p.if(i32.eq(stage, STAGE.header), () => failIf(p, i32.eqz(readHeader())));
    const [bit, out] = p.lets([i32.load(0, INFLATE.bit), i32.load(0, INFLATE.out)]);
    const pause = (hasEnded: Expr) => {
      const next = i32.select(i32.load(0, INFLATE.isLastBlock), STAGE.finished, STAGE.header);
      p.do(i32.store(0, INFLATE.stage, i32.select(hasEnded, next, stage)));
      p.do(i32.store(0, INFLATE.bit, bit), i32.store(0, INFLATE.out, out));
      p.return(i32.leU(bit, i32.load(0, INFLATE.endBit)));
    };
    p.if(i32.eq(stage, STAGE.stored), () => {
      const left = p.let(i32.load(0, INFLATE.storedBytes));
      const size = p.let(i32.minU(left, i32.sub(limit, out)));
      p.for(0, size, 16, (i) => p.do(v128.store(i32.add(out, i), 0, v128.load(i32.add(i32.shrU(bit, 3), i)))));
      p.advance(out, size);
      p.advance(bit, i32.shl(size, 3));
      p.do(i32.store(0, INFLATE.storedBytes, i32.sub(left, size)));
      pause(i32.eq(left, size));
    });
    p.while(i32.ltU(out, limit), () => {
      const symbol = readSymbol(p, bit, INFLATE.literals);
      p.if(
        i32.ltU(symbol, END_OF_BLOCK),
        () => {
          p.do(i32.store8(out, 0, symbol));
          p.advance(out, 1);
        },
        () => {
          p.if(i32.eq(symbol, END_OF_BLOCK), () => pause(scalar(1)));
          copyMatch(p, bit, out, symbol);
        },
      );
    });
    pause(scalar(0));
  });
}
