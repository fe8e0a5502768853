/** Huffman decoding, from a scan's bits to the coefficients of blocks, as annexes F and G of ITU-T T.81 describe it. */
import { type Callable, type Expr, i32, type ModuleBuilder, NONE, type Procedure, v128 } from '@tercet/wasm/internal';
import { BitReader, sizeOf, stepOf } from './bit-reader.ts';
import { END_OF_BLOCK, NO_CODE } from './huffman-table.ts';
import { BLOCK, IMAGE, MCU_BLOCK, SCAN, STRETCH } from './records.ts';
import { COEFFICIENTS } from './structure.ts';

/** The locals of a kernel, while it reads one block. `part` is its `MCU_BLOCK`, and the last four are fields of `SCAN`. */
interface Site extends Record<'block' | 'part' | 'emptyBlocks' | 'first' | 'last' | 'shift', Expr> {
  readonly p: Procedure;
  readonly bits: BitReader;
}

const failIf = (p: Procedure, condition: Expr) => p.if(condition, () => p.return(0));
const coefficientAt = (block: Expr, place: Expr) => i32.add(block, i32.load8(place, IMAGE.zigzag));
const endsBlock = (entry: Expr) => i32.eq(stepOf(entry), END_OF_BLOCK);

function readDc({ p, bits, block, part, shift }: Site): void {
  const entry = bits.readCode(p.let(i32.load(part, MCU_BLOCK.dcTable)));
  failIf(p, i32.eq(stepOf(entry), NO_CODE));
  const prediction = i32.load(part, MCU_BLOCK.prediction);
  const value = i32.add(i32.load(prediction), bits.value(entry));
  p.do(i32.store(prediction, 0, value), i32.store16(block, 0, i32.shl(value, shift)));
}

/** The code that ends a block leads to `BLOCK.overflow`, so the loop needs only one branch. */
function readWholeBlock(site: Site): void {
  const { p, bits, block, part } = site;
  readDc(site);
  const [table, place, entry] = [p.let(i32.load(part, MCU_BLOCK.acTable)), p.let(0), p.let(0)];
  p.repeat(
    () => {
      p.set(entry, bits.readCode(table));
      p.advance(place, stepOf(entry));
      p.do(i32.store16(coefficientAt(block, place), 0, bits.value(entry)));
    },
    i32.ltU(place, COEFFICIENTS - 1),
  );
  failIf(p, i32.and(i32.geU(place, COEFFICIENTS), i32.eqz(endsBlock(entry))));
}

function refineDc({ p, bits, block, shift }: Site): void {
  bits.skip(1);
  p.do(i32.store16(block, 0, i32.or(i32.load16(block), i32.shl(bits.latest(1), shift))));
}

/** How many blocks, with this one, the code that was read last ends. */
const emptyRun = (bits: BitReader, entry: Expr) => i32.add(i32.shl(1, sizeOf(entry)), bits.latest(sizeOf(entry)));

function setCoefficient({ p, block, last, shift }: Site, place: Expr, value: Expr): void {
  failIf(p, i32.gtU(place, last));
  const lastCoded = i32.load16(block, BLOCK.lastCoded);
  p.do(
    i32.store16(coefficientAt(block, place), 0, i32.shl(value, shift)),
    i32.store16(block, BLOCK.lastCoded, i32.select(i32.gtU(place, lastCoded), place, lastCoded)),
  );
}

/** Reads codes until the band or the block ends. `take` moves `place` to the coefficient that a code gives. */
function readBand(site: Site, take: (entry: Expr, place: Expr) => void): Expr {
  const { p, bits, part, emptyBlocks, first, last } = site;
  const [table, place] = p.lets([i32.load(part, MCU_BLOCK.acTable), first]);
  p.while(i32.and(i32.eqz(emptyBlocks), i32.leU(place, last)), () => {
    const entry = bits.readCode(table);
    p.if(
      endsBlock(entry),
      () => p.set(emptyBlocks, emptyRun(bits, entry)),
      () => {
        take(entry, place);
        p.advance(place, 1);
      },
    );
  });
  p.set(emptyBlocks, i32.sub(emptyBlocks, i32.ne(emptyBlocks, 0)));
  return place;
}

function readAc(site: Site): void {
  readBand(site, (entry, place) => {
    site.p.advance(place, i32.sub(stepOf(entry), 1));
    setCoefficient(site, place, site.bits.value(entry));
  });
}

/** A coefficient that is not 0 takes a bit, which adds to its magnitude. Gives whether it is 0, with no branch. */
function correct({ p, bits, block, shift }: Site, place: Expr): Expr {
  const address = p.let(coefficientAt(block, place));
  const value = p.let(i32.load16S(address));
  const isSet = i32.ne(value, 0);
  bits.skip(isSet);
  const [bit, sign] = [i32.shl(i32.and(bits.latest(1), isSet), shift), i32.shrS(value, 31)];
  p.do(i32.store16(address, 0, i32.add(value, i32.sub(i32.xor(bit, sign), sign))));
  return i32.eqz(value);
}

/** Here a code's step counts only the coefficients that are still 0. Those between them are corrected on the way. */
function refineAc(site: Site): void {
  const { p, bits, block, last } = site;
  const rest = readBand(site, (entry, place) => {
    failIf(p, i32.gtU(sizeOf(entry), 1));
    const [value, zeros] = p.lets([bits.value(entry), stepOf(entry)]);
    p.loop((leaveIf) => {
      p.set(zeros, i32.sub(zeros, correct(site, place)));
      leaveIf(i32.or(i32.eqz(zeros), i32.gtU(place, last)));
      p.advance(place, 1);
    });
    setCoefficient(site, place, value);
  });
  p.for(rest, i32.add(i32.minU(last, i32.load16(block, BLOCK.lastCoded)), 1), 1, (place) => correct(site, place));
}

const BLOCK_READERS = { readWholeBlock, readDc, refineDc, readAc, refineAc };

export type ScanKind = keyof typeof BLOCK_READERS;
export const SCAN_KINDS = /* @__PURE__ */ Object.keys(BLOCK_READERS) as ScanKind[];

/** A stretch may have bytes to spare, but must not run out. The next one starts afresh. */
function finishMcu({ p, bits, emptyBlocks }: Pick<Site, 'p' | 'bits' | 'emptyBlocks'>, stretch: Expr): void {
  const [left, end] = p.lets([i32.sub(i32.load(stretch, STRETCH.mcus), 1), i32.load(stretch, STRETCH.end)]);
  failIf(p, i32.ltU(bits.cursor, end));
  p.do(i32.store(stretch, STRETCH.mcus, left));
  p.if(i32.eqz(left), () => {
    p.set(emptyBlocks, 0);
    p.set(bits.cursor, end);
    p.advance(stretch, STRETCH.bytes);
    p.do(v128.store(0, IMAGE.predictions, NONE));
  });
}

/** Defines `kind(scan, row)`, which reads a row of MCUs. It returns 1, or 0 if the data is not in order. */
export function defineScanKernel(module: ModuleBuilder, kind: ScanKind): Callable {
  return module.define(kind, (p, scan, row) => {
    const bits = new BitReader(p, i32.load(scan, SCAN.cursor));
    const fields = [SCAN.stretch, SCAN.emptyBlocks, SCAN.first, SCAN.last, SCAN.shift];
    const [stretch, emptyBlocks, first, last, shift] = p.lets(fields.map((field) => i32.load(scan, field)));
    p.for(0, i32.load(scan, SCAN.mcusAcross), 1, (mcu) => {
      p.for(i32.load(scan, SCAN.blocks), i32.load(scan, SCAN.blocksEnd), MCU_BLOCK.bytes, (part) => {
        const across = i32.mul(mcu, i32.load(part, MCU_BLOCK.across));
        const down = i32.mul(row, i32.load(part, MCU_BLOCK.down));
        const block = p.let(i32.add(i32.load(part, MCU_BLOCK.first), i32.add(across, down)));
        BLOCK_READERS[kind]({ p, bits, block, part, emptyBlocks, first, last, shift });
      });
      finishMcu({ p, bits, emptyBlocks }, stretch);
    });
    p.do(
      i32.store(scan, SCAN.cursor, bits.cursor),
      i32.store(scan, SCAN.stretch, stretch),
      i32.store(scan, SCAN.emptyBlocks, emptyBlocks),
    );
    p.return(1);
  });
}
