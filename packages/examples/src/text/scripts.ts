import { loadDefaultFont, Text } from 'tercet';
import type { Example } from '../example.ts';
import { fontsFor } from './fonts.ts';
import { page } from './page.ts';

const size = [260, 170] as const;
const wrapWidth = 248;

export const latin: Example = {
  about: 'Kerning, ligatures and stacked marks, from 7 to 40 pixels, between pixels and at several weights.',
  size,
  async create(renderer) {
    const font = await loadDefaultFont();
    return page(renderer, [
      ...[7, 10, 13].map(
        (size, i) => new Text('AVATAR To office -> “Příliš” Ωμέγα Жук', { font, size, x: 0.3 * i, y: 0.3 * i }),
      ),
      new Text(
        [100, 400, 900].map((weight) => ({ text: `Weight${weight} `, weight })),
        { font, size: 15, color: 'gold' },
      ),
      new Text('Tiếng Việt x\u0323\u0302\u0301 1/2', {
        font,
        size: 26,
        features: { frac: true },
        color: 'lightskyblue',
      }),
      new Text('Wavy Type', { font, size: 40, rotation: 0.08 }),
    ]);
  },
};

export const arabic: Example = {
  about: 'Arabic that joins across a change of colour, with vowel marks, wrapped and set from the right.',
  size,
  async create(renderer) {
    const font = await fontsFor('arabic');
    return page(renderer, [
      new Text(['ال', { text: 'عر', color: 'gold' }, 'بية لا'], { font, size: 50, wrapWidth, lineHeight: 1.3 }),
      new Text('السَّلَامُ عَلَيْكُمْ', { font, size: 28, wrapWidth, lineHeight: 1.6, color: 'lightskyblue' }),
      new Text('يرسم Tercet النص نفسه على كل جهاز (٣ طرق)، بأي حجم وفي أي اتجاه.', {
        font,
        size: 14,
        wrapWidth,
        lineHeight: 1.7,
      }),
    ]);
  },
};

export const hebrew: Example = {
  about: 'Hebrew with points, and mixed with digits, brackets and Latin in paragraphs of both directions.',
  size,
  async create(renderer) {
    const font = await fontsFor('hebrew');
    return page(renderer, [
      new Text('שָׁלוֹם 2024', { font, size: 44, wrapWidth }),
      new Text('המחיר הוא 1,250 שקלים (כולל 17% מס) עבור 3 ספרים של ABC.', {
        font,
        size: 16,
        wrapWidth,
        color: 'gold',
      }),
      new Text('Page 12: פרק 7 [חלק 2], the end.', { font, size: 15, wrapWidth, color: 'lightskyblue' }),
    ]);
  },
};

export const devanagari: Example = {
  about: 'Devanagari with conjuncts, a reph, and the vowel sign that stands before its consonant.',
  size,
  async create(renderer) {
    const font = await fontsFor('devanagari');
    return page(renderer, [
      new Text('हिन्दी कि र्क', { font, size: 50, lineHeight: 1.3 }),
      new Text('क्षत्रिय श्री द्वार ज्ञान', { font, size: 28, color: 'gold' }),
      new Text('यह पाठ हर आकार में स्पष्ट दिखता है, और पंक्तियाँ शब्दों के बीच टूटती हैं।', { font, size: 15, wrapWidth }),
    ]);
  },
};

export const cjk: Example = {
  about: 'Japanese from a variable font with overlapping strokes, justified, with no line that starts with a stop.',
  size,
  async create(renderer) {
    const font = await fontsFor('japanese');
    const text = 'これは「テキスト」です。大きくしても、まわしても、どこでもきれいに見えます。';
    return page(renderer, [
      new Text(['日本', { text: '新年', weight: 800, color: 'gold' }], { font, size: 60, lineHeight: 1.2 }),
      new Text(text, { font, size: 16, wrapWidth, align: 'justify', language: 'ja' }),
      new Text(text.slice(0, 24), { font, size: 10, color: 'lightskyblue' }),
    ]);
  },
};
