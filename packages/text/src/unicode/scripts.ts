/** Scripts that join their letters, which spacing would tear apart. */
const CURSIVE = 'Arab Syrc Nkoo Mand Mong Phag Adlm Rohg';
/** The scripts that a run must not mix, since HarfBuzz shapes it by its first letter. All others count as one. */
const SCRIPTS = `Latn Hani Hira Kana Cyrl Grek Hang ${CURSIVE} Hebr Deva Beng Guru Gujr Orya Taml Telu Knda Mlym Sinh
  Thai Laoo Tibt Mymr Khmr Armn Geor Ethi Thaa Bopo Bali Java Sund Lana Cham Mtei Tfng Cher Cans`;

/** The script of spaces, digits, punctuation and marks, which are shaped with their neighbours. */
export const COMMON = 'Zyyy';

/** Gives a function that finds the ISO 15924 code of a character's script, and remembers what it has found. */
export function scriptFinder(): (codePoint: number) => string {
  const known = new Map<number, string>();
  let patterns: (readonly [string, RegExp])[] | undefined;
  return (codePoint) => {
    if (codePoint < 0x80) return ((codePoint | 0x20) - 0x61) >>> 0 < 26 ? 'Latn' : COMMON;
    let script = known.get(codePoint);
    if (script === undefined) {
      patterns ??= [
        [COMMON, /[\p{sc=Zyyy}\p{sc=Zinh}]/u],
        ...SCRIPTS.split(/\s+/).map((name) => [name, new RegExp(`\\p{sc=${name}}`, 'u')] as const),
      ];
      const character = String.fromCodePoint(codePoint);
      script = patterns.find(([, pattern]) => pattern.test(character))?.[0] ?? 'Zzzz';
      known.set(codePoint, script);
    }
    return script;
  };
}

export const isCursive = (script: string): boolean => CURSIVE.includes(script);

/** Whether a script has no spaces, and is justified between its characters. */
export const isIdeographic = (script: string): boolean => script === 'Hani' || script === 'Hira' || script === 'Kana';
