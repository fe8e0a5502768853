import bidiModule, { type Bidi } from 'bidi-js';
import { LineBreaker } from 'linebreak';
import { scriptFinder } from './scripts.ts';
import type { Unicode } from './unicode.ts';
import { wordBreaksOf } from './word-breaks.ts';

/** Its types describe an ES module, in a package that Node takes as CommonJS. */
const createBidi = bidiModule as unknown as () => Bidi;

/** The blocks of scripts that run from right to left, and the controls that turn text round. */
const RIGHT_TO_LEFT =
  /[\u0590-\u08ff\u200f\u202b\u202e\u2067\ufb1d-\ufdff\ufe70-\ufefc\u{10800}-\u{10fff}\u{1e800}-\u{1efff}]/u;
/** bidi-js looks at code units, so a surrogate pair is given to it as two characters of the same class. */
const STAND_INS: Readonly<Record<string, string>> = {
  L: 'aa',
  R: 'אא',
  AL: 'عع',
  EN: '00',
  AN: '٠٠',
  ET: '##',
  NSM: '\u0300\u0300',
  BN: '\u200b\u200b',
};

/** Unicode's algorithms, from the libraries that hold their tables. Each table is unpacked when it is first needed. */
export class UnicodeTables implements Unicode {
  readonly scriptOf = scriptFinder();
  readonly wordBreaksOf = wordBreaksOf;
  #loadedBidi: Bidi | undefined;

  get #bidi(): Bidi {
    this.#loadedBidi ??= createBidi();
    return this.#loadedBidi;
  }

  breaksOf(paragraph: string): number[] {
    const breaker = new LineBreaker(paragraph);
    const breaks: number[] = [];
    for (let next = breaker.nextBreak(); next; next = breaker.nextBreak()) breaks.push(next.position);
    return breaks;
  }

  levelsOf(paragraph: string, direction: 'auto' | 'ltr' | 'rtl'): { levels: Uint8Array; base: number } {
    if (direction !== 'rtl' && !RIGHT_TO_LEFT.test(paragraph)) {
      return { levels: new Uint8Array(paragraph.length), base: 0 };
    }
    const { getBidiCharTypeName, getEmbeddingLevels } = this.#bidi;
    const narrow = paragraph.replace(/[^\0-\uffff]/gu, (pair) => STAND_INS[getBidiCharTypeName(pair)] ?? '!!');
    const { levels, paragraphs } = getEmbeddingLevels(narrow, direction);
    return { levels, base: paragraphs[0]?.level ?? (direction === 'rtl' ? 1 : 0) };
  }

  mirror(character: string): string {
    return this.#bidi.getMirroredCharacter(character) ?? character;
  }
}
