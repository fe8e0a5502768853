import { type Font, loadDefaultFont, loadFont } from 'tercet';

/** Noto Sans, under the SIL Open Font License. Bundlers need each path written out. */
const FILES = {
  arabic: () => [
    new URL(
      '../../node_modules/@fontsource-variable/noto-sans-arabic/files/noto-sans-arabic-arabic-wght-normal.woff2',
      import.meta.url,
    ),
  ],
  hebrew: () => [
    new URL(
      '../../node_modules/@fontsource-variable/noto-sans-hebrew/files/noto-sans-hebrew-hebrew-wght-normal.woff2',
      import.meta.url,
    ),
  ],
  devanagari: () => [
    new URL(
      '../../node_modules/@fontsource-variable/noto-sans-devanagari/files/noto-sans-devanagari-devanagari-wght-normal.woff2',
      import.meta.url,
    ),
  ],
  thai: () => [
    new URL(
      '../../node_modules/@fontsource-variable/noto-sans-thai/files/noto-sans-thai-thai-wght-normal.woff2',
      import.meta.url,
    ),
  ],
  // The font is published in many subsets. These three hold the commonest characters.
  japanese: () => [
    new URL(
      '../../node_modules/@fontsource-variable/noto-sans-jp/files/noto-sans-jp-119-wght-normal.woff2',
      import.meta.url,
    ),
    new URL(
      '../../node_modules/@fontsource-variable/noto-sans-jp/files/noto-sans-jp-118-wght-normal.woff2',
      import.meta.url,
    ),
    new URL(
      '../../node_modules/@fontsource-variable/noto-sans-jp/files/noto-sans-jp-117-wght-normal.woff2',
      import.meta.url,
    ),
  ],
};

/** The default font, and then those of a script. */
export function fontsFor(script: keyof typeof FILES): Promise<Font[]> {
  return Promise.all([loadDefaultFont(), ...FILES[script]().map((url) => loadFont(url))]);
}
