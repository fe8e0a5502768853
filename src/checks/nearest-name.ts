/** How many letters must be added, removed, replaced or swapped with a neighbour (Damerau and Levenshtein). */
function editDistance(a: string, b: string): number {
  const table = Array.from({ length: a.length + 1 }, (_, i) => Array.from({ length: b.length + 1 }, (_, j) => i + j));
  for (let i = 1; i <= a.length; i++) {
    for (let j = 1; j <= b.length; j++) {
      const replaced = table[i - 1][j - 1] + Number(a[i - 1] !== b[j - 1]);
      const swapped =
        i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1] ? table[i - 2][j - 2] + 1 : replaced;
      table[i][j] = Math.min(table[i - 1][j] + 1, table[i][j - 1] + 1, replaced, swapped);
    }
  }
  return table[a.length][b.length];
}

/** Longer names are cut, so that comparing them stays quick. */
const LONGEST_NAME = 64;
/** Up to this share of a name's letters may be wrong in a slip of the fingers. */
const TYPO = 0.25;
/** Up to this share, another name is worth suggesting: `metalness` for `metallic`. */
const SIMILAR = 0.5;

const wordsOf = (name: string) => name.split(/(?=[A-Z])|[_-]/).map((word) => word.toLowerCase());

/** The share of the letters that differ, from 0 to 1. Letter case does not count. */
function spellingDistance(name: string, known: string): number {
  const [a, b] = [name.slice(0, LONGEST_NAME).toLowerCase(), known.toLowerCase()];
  return editDistance(a, b) / Math.max(a.length, b.length);
}

/** Like `spellingDistance`, but a name is also near to one of its own words, as `fontSize` is to `size`. */
function distance(name: string, known: string): number {
  const [words, knownWords] = [wordsOf(name), wordsOf(known)];
  // The last word of an English name says what kind of thing it is, so it is the better guess.
  if (words.at(-1) === known || knownWords.at(-1) === name) return Math.min(TYPO + 0.01, spellingDistance(name, known));
  const shared = words.includes(known) || knownWords.includes(name);
  return Math.min(shared ? SIMILAR : 1, spellingDistance(name, known));
}

export const isTypo = (name: string, known: readonly string[]): boolean =>
  known.some((other) => spellingDistance(name, other) <= TYPO);

/** A sentence that names the nearest of the known names, or lists them all if none is near. */
export function suggestion(name: string, known: readonly string[]): string {
  const ranked = known.toSorted((a, b) => distance(name, a) - distance(name, b));
  if (ranked.length === 0) return 'It has none.';
  if (distance(name, ranked[0]) <= SIMILAR) return `Did you mean "${ranked[0]}"?`;
  return `It has these, the nearest first: ${ranked.join(', ')}.`;
}
