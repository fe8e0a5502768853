import { loadOnce } from '../load-once.ts';

/** The parts of Unicode's algorithms that need tables. Indices count UTF-16 code units. */
export interface Unicode {
  /** The indices before which a line may break, and the text's length (UAX #14). */
  breaksOf(paragraph: string): number[];
  /** The further breaks between the words of scripts that have no spaces, which a dictionary finds. */
  wordBreaksOf(paragraph: string): number[];
  /** The embedding level of each code unit and of the whole. Odd levels run from right to left (UAX #9). */
  levelsOf(paragraph: string, direction: 'auto' | 'ltr' | 'rtl'): { levels: Uint8Array; base: number };
  /** The ISO 15924 code of a character's script. */
  scriptOf(codePoint: number): string;
  /** What a character such as a bracket becomes when it runs from right to left. */
  mirror(character: string): string;
}

export const loadUnicode: () => Promise<Unicode> = /* @__PURE__ */ loadOnce(
  async () => new (await import('./unicode-tables.ts')).UnicodeTables(),
);
