/** The API reference: a page for each topic, and one that lists every name. */
import type { Described } from './declarations.ts';
import { escaped, type Page, slugOf } from './html.ts';
import { markdownToHtml } from './markdown.ts';
import { readTopics, type Topic } from './topics.ts';

/** Where each exported name is described. */
type Places = ReadonlyMap<string, string>;

const KEYWORD = /^(class|interface|type|function|const|namespace|new|readonly|extends|implements|keyof|typeof)$/;

const fileOf = ({ title }: Topic) => `${slugOf(title.replace('/', ' '))}.html`;

/** A declaration as HTML, in which the names of other exported types are links. */
function declarationHtml({ name, declaration }: Described, places: Places): string {
  const html = declaration.replace(/'[^']*'|\w+|[^\w']+/g, (token, at) => {
    const isLabel = /^\??[:(]/.test(declaration.slice(at + token.length));
    if (token === name) return `<b>${token}</b>`;
    if (token.startsWith("'")) return `<span class="tok-string">${escaped(token)}</span>`;
    if (KEYWORD.test(token) && !isLabel) return `<span class="tok-keyword">${token}</span>`;
    return /^[A-Z]/.test(token) && places.has(token) ? `<a href="${places.get(token)}">${token}</a>` : escaped(token);
  });
  return `<pre class="declaration">${html}</pre>`;
}

function commentHtml(comment: string): string {
  const parts = comment.split(/^(?=@(?:example|throws|deprecated)\b)/m).map((part) => {
    if (part.startsWith('@example')) return `~~~ts\n${part.slice('@example'.length).trim()}\n~~~`;
    return part
      .replace(/^@throws (?:\{(\w+)\} )?/, (_, type) => (type ? `Throws a \`${type}\` ` : 'Throws '))
      .replace(/^@deprecated/, '**Deprecated.**');
  });
  return markdownToHtml(parts.join('\n\n').replace(/\{@link ([\w.]+)\}/g, '`$1`'));
}

function exportHtml(described: Described, places: Places): string {
  const { name, comment, members } = described;
  const rows = members.map(
    (member) => `<dt>${declarationHtml(member, places)}</dt><dd>${commentHtml(member.comment)}</dd>`,
  );
  return `<section class="export"><h2 id="${name}">${name}</h2>${declarationHtml(described, places)}${commentHtml(comment)}${rows.length > 0 ? `<dl>${rows.join('')}</dl>` : ''}</section>`;
}

function namesHtml(topic: Topic): string {
  const links = topic.exports.map(({ name }) => `<a href="${fileOf(topic)}#${name}">${name}</a>`);
  return `<p class="names">${links.join('')}</p>`;
}

export function referencePages(): Page[] {
  const topics = readTopics();
  // Where two entry points export one name, the main one's is meant, and that comes first.
  const places = new Map(
    topics.toReversed().flatMap((topic) => topic.exports.map(({ name }) => [name, `${fileOf(topic)}#${name}`])),
  );
  const linksTo = (inMain: boolean) =>
    topics
      .filter(({ specifier }) => inMain === (specifier === 'tercet'))
      .map((topic) => ({ ...topic, href: fileOf(topic) }));
  const contents = {
    '': [{ title: 'All names', href: 'index.html' }],
    tercet: linksTo(true),
    'Other entry points': linksTo(false),
  };
  const page = (file: string, title: string, body: string): Page => ({
    path: `api/${file}`,
    section: 'API',
    title,
    contents,
    body: `<h1>${escaped(title)}</h1>${body}`,
  });
  const lists = topics.map(
    (topic) => `<section class="topic"><h2>${escaped(topic.title)}</h2>${namesHtml(topic)}</section>`,
  );
  const overview = `<p>Everything that Tercet exports, made from its types and doc comments.</p>
<input id="search" type="search" placeholder="Find a name" aria-label="Find a name">${lists.join('')}`;
  const bodyOf = (topic: Topic) =>
    `<p>Import these from <code>${topic.specifier}</code>.</p>${namesHtml(topic)}${topic.exports.map((each) => exportHtml(each, places)).join('')}`;
  return [
    page('index.html', 'API reference', overview),
    ...topics.map((topic) => page(fileOf(topic), topic.title, bodyOf(topic))),
  ];
}
