import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Example } from '@tercet/examples';
import { differenceImage, type Pixmap, savePng } from 'tercet';
import { percent, type Standard, type Verdict } from './judge.ts';

export interface Result extends Verdict {
  readonly target: string;
  readonly standard: Standard;
  readonly picture: Pixmap | Error;
}

const STYLE = `body { font: 14px system-ui; margin: 2em } section > div { display: flex; flex-wrap: wrap; gap: 1em }
figure { margin: 0 } figcaption { max-width: 15em } .failed { color: #c00; font-weight: bold }
img { display: block; margin-bottom: 2px; image-rendering: pixelated;
  background: repeating-conic-gradient(#bbb 0 25%, #fff 0 50%) 0 0 / 16px 16px }`;

const escaped = (text: string) => text.replace(/[&<>"]/g, (sign) => `&#${sign.charCodeAt(0)};`);

function figures({ fault, comparison, standard }: Result): string {
  if (fault || !comparison) return `<span class="failed">${escaped(fault ?? '')}</span>`;
  if (!comparison.maxDifference) return 'identical';
  return `${percent(comparison.share)} within ${standard.tolerance}, at most ${+comparison.maxDifference.toFixed(2)}`;
}

/** A page of pictures, differences and figures, with the failures first. */
export class Report {
  readonly #folder: string;
  readonly #sections: { failed: boolean; html: string }[] = [];

  constructor(folder = fileURLToPath(new URL('../../out/parity', import.meta.url))) {
    this.#folder = folder;
    rmSync(folder, { recursive: true, force: true });
  }

  async add(name: string, example: Example, golden: Pixmap | undefined, results: readonly Result[]): Promise<void> {
    mkdirSync(join(this.#folder, name), { recursive: true });
    const image = async (file: string, picture: Pixmap) => {
      await savePng(join(this.#folder, name, `${file}.png`), picture);
      return `<img src="${escaped(`${name}/${file}`)}.png" alt="${escaped(file)}" loading="lazy">`;
    };
    const figure = (images: string, caption: string) => `<figure>${images}<figcaption>${caption}</figcaption></figure>`;
    const same = results.filter(({ comparison }) => comparison?.maxDifference === 0);
    const twins = same.map(({ target }) => `<br>${target}: identical`).join('');
    const cells = golden ? [figure(await image('golden', golden), `golden${twins}`)] : [];
    for (const result of results.filter((each) => !same.includes(each))) {
      const { target, picture, comparison, standard } = result;
      let images = picture instanceof Error ? '' : await image(target, picture);
      if (comparison) images += await image(`${target}.diff`, differenceImage(golden, picture as Pixmap, standard));
      cells.push(figure(images, `${target}: ${figures(result)}`));
    }
    const failed = results.some(({ fault }) => fault);
    const about = escaped(example.about + (example.loose ? ` Held to the loose standard: ${example.loose}` : ''));
    const heading = `<h2${failed ? ' class="failed"' : ''}>${escaped(name)}</h2>`;
    this.#sections.push({ failed, html: `<section>${heading}<p>${about}</p><div>${cells.join('')}</div></section>` });
  }

  /** Returns the path of the page. */
  write(): string {
    const sections = this.#sections.toSorted((a, b) => +b.failed - +a.failed);
    const failures = sections.filter(({ failed }) => failed).length;
    const path = join(this.#folder, 'index.html');
    const page = [
      `<!doctype html><html lang="en"><meta charset="utf-8"><title>Parity</title><style>${STYLE}</style>`,
      `<h1>Parity: ${sections.length - failures} scenes passed, ${failures} failed</h1>`,
      '<p>Under each picture is its difference from the golden: red beyond the tolerance, blue within it.</p>',
      ...sections.map(({ html }) => html),
    ];
    mkdirSync(this.#folder, { recursive: true });
    writeFileSync(path, page.join('\n'));
    return path;
  }
}
