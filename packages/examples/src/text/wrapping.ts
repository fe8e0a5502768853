import { Text } from 'tercet';
import type { Example } from '../example.ts';
import { fontsFor } from './fonts.ts';
import { page } from './page.ts';

export const truncated: Example = {
  about: 'Texts that end in an ellipsis on either side, and Thai that wraps between its words.',
  size: [260, 170],
  async create(renderer) {
    const font = [...(await fontsFor('arabic')), ...(await fontsFor('thai'))];
    const style = { font, size: 15, wrapWidth: 248, lineHeight: 1.4, maxLines: 2 };
    return page(renderer, [
      new Text(
        ['A title with ', { text: 'far too many words for the two lines that it has on this card', color: 'gold' }],
        style,
      ),
      new Text('يرسم النص نفسه على كل جهاز، بأي حجم وفي أي اتجاه.', { ...style, size: 20, maxLines: 1 }),
      new Text('วันนี้อากาศดีมากพวกเราจึงเดินไปซื้อผลไม้ที่ตลาดใกล้โรงเรียน', {
        ...style,
        size: 20,
        wrapWidth: 150,
        maxLines: 3,
        color: 'lightskyblue',
      }),
    ]);
  },
};
