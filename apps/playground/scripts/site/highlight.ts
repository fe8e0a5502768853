import { typescriptLanguage } from '@codemirror/lang-javascript';
import { classHighlighter, highlightCode } from '@lezer/highlight';
import { wgsl } from '../../src/inspector/wgsl-language.ts';
import { escaped } from './html.ts';

const PARSERS = { ts: typescriptLanguage, js: typescriptLanguage, json: typescriptLanguage, wgsl };

/** Code as HTML, in the editor's colours. Code in any other language stays plain. */
export function highlighted(code: string, language = ''): string {
  if (!(language in PARSERS)) return escaped(code);
  const tree = PARSERS[language as keyof typeof PARSERS].parser.parse(code);
  const parts: string[] = [];
  const add = (text: string, classes: string) =>
    parts.push(classes ? `<span class="${classes}">${escaped(text)}</span>` : escaped(text));
  highlightCode(code, tree, classHighlighter, add, () => parts.push('\n'));
  return parts.join('');
}
