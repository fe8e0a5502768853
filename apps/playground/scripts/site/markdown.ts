import { Marked, Renderer } from 'marked';
import { highlighted } from './highlight.ts';
import { escaped, slugOf } from './html.ts';

/** Markdown as HTML. `resolve` gives the site's address for each link and picture. Comments go, and other HTML is text. */
export function markdownToHtml(text: string, resolve = (href: string) => href): string {
  const marked = new Marked({
    walkTokens(token) {
      if (token.type === 'link' || token.type === 'image') token.href = resolve(token.href);
    },
    renderer: {
      heading({ tokens, text, depth }) {
        return `<h${depth} id="${slugOf(text)}">${this.parser.parseInline(tokens)}</h${depth}>`;
      },
      table(token) {
        return `<div class="table" tabindex="0">${Renderer.prototype.table.call(this, token)}</div>`;
      },
      code: ({ text, lang }) => `<div class="listing"><pre tabindex="0">${highlighted(text, lang)}</pre></div>`,
      html: ({ text }) => (text.startsWith('<!--') ? '' : escaped(text)),
    },
  });
  return marked.parse(text, { async: false });
}
