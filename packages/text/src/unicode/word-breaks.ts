/**
 * Thai, Lao, Khmer and Burmese put no spaces between words, and UAX #14 leaves their line breaks to a dictionary. The
 * engine's is used. That makes this the only step of layout that depends on data which Tercet does not bring itself.
 */

const UNSPACED_RUN = /[\u0e01-\u0eff\u1000-\u109f\u1780-\u17ff]{2,}/g;
/** A line starts only with a letter, and not with the Thai or Lao sign of an abbreviation. */
const LINE_START = /(?![\u0e2f\u0eaf])\p{Lo}/u;
/** Some engines take quadratic time over a long string, so it is segmented in windows of this many code units. */
const WINDOW = 1024;
/** The words this near to the end of a window may have been cut, and are found again in the next. */
const OVERLAP = 128;

/** The indices at which a word of those scripts follows another. There are none if the engine has no segmenter. */
export function wordBreaksOf(paragraph: string): number[] {
  const breaks: number[] = [];
  let segmenter: Intl.Segmenter | undefined;
  for (const { 0: run, index: offset } of Intl.Segmenter ? paragraph.matchAll(UNSPACED_RUN) : []) {
    // The dictionary is chosen by script. The locale is fixed so that the machine's own has no say.
    segmenter ??= new Intl.Segmenter('en', { granularity: 'word' });
    for (let start = 0; start < run.length; ) {
      const isLast = start + WINDOW >= run.length;
      const words = Array.from(segmenter.segment(run.slice(start, start + WINDOW)), ({ index }) => index);
      const trusted = words.filter((index) => index > 0 && (isLast || index < WINDOW - OVERLAP));
      for (const index of trusted) if (LINE_START.test(run[start + index])) breaks.push(offset + start + index);
      start += isLast ? WINDOW : (trusted.at(-1) ?? WINDOW - OVERLAP);
    }
  }
  return breaks;
}
