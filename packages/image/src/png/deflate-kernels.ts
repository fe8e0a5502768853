/** The loops of deflate.ts in WebAssembly, which is fast from its first byte. They give the same bytes. */
import {
  acrossLanes,
  type Callable,
  type Expr,
  i16x8,
  i32,
  i32x4,
  intLanes,
  type ModuleBuilder,
  NONE,
  type Procedure,
  record,
  shorts,
  v128,
} from '@tercet/wasm/internal';
import {
  ADLER_MODULUS,
  DISTANCE_SYMBOLS,
  HASH_BITS,
  HASH_FACTORS,
  LITERAL_SYMBOLS,
  MAX_MATCH,
  MIN_MATCH,
  WINDOW_BYTES,
} from './deflate.ts';

/** The record at address 0. It is cleared for each block. */
export const DEFLATE = record({
  /** The bytes of the tokens so far. */
  tokenBytes: 4,
  /** A word for each symbol: first how often it occurs, and later its code, with the code's length from bit 16 up. */
  literals: 4 * LITERAL_SYMBOLS,
  distances: 4 * DISTANCE_SYMBOLS,
  /** For each hash, the latest address that had it. The input starts more than a window from address 0. */
  recent: 4 << HASH_BITS,
});

const extraBits = (value: Expr, kept: number) => i32.sub(31 - kept, i32.clz(i32.or(value, 1 << kept)));
const symbolOf = (value: Expr, kept: number) =>
  i32.add(i32.shl(extraBits(value, kept), kept), i32.shrU(value, extraBits(value, kept)));
const lengthSymbol = (length: Expr) =>
  i32.select(i32.eq(length, MAX_MATCH), LITERAL_SYMBOLS - 1, i32.add(symbolOf(i32.sub(length, 3), 2), 257));

function count(p: Procedure, table: number, symbol: Expr): void {
  p.do(i32.store(i32.shl(symbol, 2), table, i32.add(i32.load(i32.shl(symbol, 2), table), 1)));
}

/** Looks for a run or a match at `at`, and sets `from` and `length`. */
function findMatch(p: Procedure, at: Expr, end: Expr, from: Expr, length: Expr): void {
  const [word, next] = p.lets([i32.load(at), i32.load(at, 4)]);
  const hash = i32.shrU(i32.mul(i32.xor(i32.mul(word, HASH_FACTORS[0]), next), HASH_FACTORS[1]), 32 - HASH_BITS);
  const slot = p.let(i32.shl(hash, 2));
  const isRun = i32.and(i32.eq(word, next), i32.eq(word, i32.load(i32.sub(at, 1))));
  p.set(from, i32.select(isRun, i32.sub(at, 1), i32.load(slot, DEFLATE.recent)));
  p.do(i32.store(slot, DEFLATE.recent, at));
  p.if(i32.and(i32.leU(i32.sub(at, from), WINDOW_BYTES), i32.eq(i32.load(from), word)), () => {
    const most = p.let(i32.minU(i32.sub(end, at), MAX_MATCH));
    const difference = i32.xor(i32.load(i32.add(from, length)), i32.load(i32.add(at, length)));
    p.while(i32.and(i32.eqz(difference), i32.ltU(length, most)), () => p.advance(length, 4));
    p.set(length, i32.minU(i32.add(length, i32.shrU(i32.ctz(difference), 3)), most));
  });
}

/** Defines `scan(at, stop, start, end, tokens)`, which lists tokens until it passes `stop`, and returns how far it came. */
function defineScan(module: ModuleBuilder): void {
  module.define('scan', (p, at, stop, start, end, tokens) => {
    const [matched, from, length, token] = [at, 0, 0, i32.add(tokens, i32.load(DEFLATE.tokenBytes))].map((x) =>
      p.let(x),
    );
    const add = (value: Expr) => {
      p.do(i32.store(token, 0, value));
      p.advance(token, 4);
    };
    const addMatch = () => {
      add(i32.or(i32.shl(i32.sub(at, from), 9), length));
      count(p, DEFLATE.literals, lengthSymbol(length));
      count(p, DEFLATE.distances, symbolOf(i32.sub(i32.sub(at, from), 1), 1));
      p.advance(at, length);
      p.set(matched, at);
    };
    const addLiterals = () => {
      const since = i32.sub(at, matched);
      const step = i32.select(i32.ltU(since, 64), 1, i32.select(i32.ltU(since, 256), 3, 7));
      const next = p.let(i32.minU(i32.add(at, step), stop));
      p.while(i32.ltU(at, next), () => {
        add(i32.load8(at));
        count(p, DEFLATE.literals, i32.load8(at));
        p.advance(at, 1);
      });
    };
    p.while(i32.ltU(at, stop), () => {
      p.set(length, 0);
      p.if(i32.and(i32.gtU(at, start), i32.leU(i32.add(at, MIN_MATCH), end)), () =>
        findMatch(p, at, end, from, length),
      );
      p.if(i32.geU(length, MIN_MATCH), addMatch, addLiterals);
    });
    p.do(i32.store(DEFLATE.tokenBytes, 0, i32.sub(token, tokens)));
    p.return(at);
  });
}

/** Defines `writeTokens(from, to, bit)`, which takes and returns the address of the next bit of output. */
function defineWriteTokens(module: ModuleBuilder): void {
  module.define('writeTokens', (p, from, to, bit) => {
    const held = p.let(i32.load8(i32.shrU(bit, 3)));
    const write = (value: Expr, bits: Expr) => {
      const [word, used] = p.lets([i32.or(held, i32.shl(value, i32.and(bit, 7))), i32.add(i32.and(bit, 7), bits)]);
      p.do(i32.store(i32.shrU(bit, 3), 0, word));
      p.set(held, i32.shrU(word, i32.and(used, ~7)));
      p.advance(bit, i32.sub(used, i32.and(bit, 7)));
    };
    const writeCode = (table: number, symbol: Expr) =>
      write(i32.load16(i32.shl(symbol, 2), table), i32.load16(i32.shl(symbol, 2), table + 2));
    const writeLowBits = (value: Expr, bits: Expr) => write(i32.and(value, i32.sub(i32.shl(1, bits), 1)), bits);
    const writeMatch = (token: Expr) => {
      const [length, distance] = p.lets([i32.and(token, 511), i32.sub(i32.shrU(token, 9), 1)]);
      writeCode(DEFLATE.literals, lengthSymbol(length));
      writeLowBits(i32.sub(length, 3), i32.select(i32.eq(length, MAX_MATCH), 0, extraBits(i32.sub(length, 3), 2)));
      writeCode(DEFLATE.distances, symbolOf(distance, 1));
      writeLowBits(distance, extraBits(distance, 1));
    };
    p.for(from, to, 4, (address) => {
      const token = p.let(i32.load(address));
      p.if(
        i32.ltU(token, 256),
        () => writeCode(DEFLATE.literals, token),
        () => writeMatch(token),
      );
    });
    p.return(bit);
  });
}

/** Eight 16-bit lanes that fall by one from a first value. */
const falling = (first: number) => {
  const [a, b, c, d] = [0, 2, 4, 6].map((i) => (first - i) | ((first - i - 1) << 16));
  return intLanes(a, b, c, d);
};

/** Defines `adler(sum, from, to)`, for as many bytes as `adlerStep` takes. Each byte counts once for each that follows it. */
export function defineAdler(module: ModuleBuilder): Callable {
  return module.define('adler', (p, sum, from, to) => {
    const [low, high, whole] = p.lets([i32.and(sum, 0xffff), i32.shrU(sum, 16), i32.and(i32.sub(to, from), ~15)]);
    const [lows, highs] = p.lets([NONE, NONE]);
    const { add, dot } = i32x4;
    p.for(from, i32.add(from, whole), 16, (at) => {
      const [first, second] = p.lets([v128.load8x8(at), v128.load8x8(at, 8)]);
      p.set(highs, add(add(highs, i32x4.shl(lows, 4)), add(dot(first, falling(16)), dot(second, falling(8)))));
      p.set(lows, add(lows, dot(i16x8.add(first, second), shorts(1))));
    });
    p.advance(high, i32.add(i32.mul(low, whole), i32x4.lane(acrossLanes(highs, add), 0)));
    p.advance(low, i32x4.lane(acrossLanes(lows, add), 0));
    p.for(i32.add(from, whole), to, 1, (at) => {
      p.advance(low, i32.load8(at));
      p.advance(high, low);
    });
    p.return(i32.or(i32.shl(i32.remU(high, ADLER_MODULUS), 16), i32.remU(low, ADLER_MODULUS)));
  });
}

export function defineDeflate(module: ModuleBuilder): void {
  for (const define of [defineScan, defineWriteTokens, defineAdler]) define(module);
}
