/**
 * Reads the XML that icons and most exported pictures are written in: tags, attributes, comments and text. It gives up
 * at anything else, such as an entity, a document type or a mistake, which is left to the full parser.
 */

export interface XmlTag {
  readonly name: string;
  readonly attributes: Record<string, string>;
  readonly children: (XmlTag | string)[];
}

/** A tree of this depth can be walked by a function that calls itself. */
const MOST_DEPTH = 256;
/** A reference, or a character that XML forbids, normalises or counts as half of one. */
const UNUSUAL = /[^\t\n -%'-\ud7ff]/;
const START_TAG = /<[A-Za-z_][\w.:-]*/y;
const ATTRIBUTE = /[ \t\n]+([A-Za-z_][\w.:-]*)=(?:"([^"<]*)"|'([^'<]*)')/y;
const TAG_END = /[ \t\n]*\/?>/y;
const BLANK = /^[ \t\n]*$/;
/** What attributes inherit. V8 looks names up more slowly in an object with no prototype at all. */
const NOTHING: object = /* @__PURE__ */ Object.create(null);

/** Where a sticky pattern ends if it matches at `at`, and otherwise 0. */
function endOf(pattern: RegExp, text: string, at: number): number {
  pattern.lastIndex = at;
  return pattern.test(text) ? pattern.lastIndex : 0;
}

/** Gives where the attributes end, or 0 if one is repeated. */
function readAttributes(text: string, start: number, attributes: Record<string, string>, hasLines: boolean): number {
  for (let at = start; ; at = ATTRIBUTE.lastIndex) {
    ATTRIBUTE.lastIndex = at;
    const match = ATTRIBUTE.exec(text);
    if (!match) return at;
    const value = match[2] ?? match[3];
    if (attributes[match[1]] !== undefined) return 0;
    attributes[match[1]] = hasLines ? value.replace(/[\t\n]/g, ' ') : value;
  }
}

/** Gives where a comment ends, or 0 if there is none. */
function endOfComment(text: string, at: number): number {
  const end = text.startsWith('<!--', at) ? text.indexOf('--', at + 4) : -1;
  return end >= 0 && text[end + 2] === '>' ? end + 3 : 0;
}

/** Text that a comment divides is one piece. */
function addText({ children }: XmlTag, text: string): void {
  children.push(typeof children.at(-1) === 'string' ? children.pop() + text : text);
}

/** Gives the root, or nothing if the text is not plain. */
export function parsePlainXml(text: string): XmlTag | undefined {
  if (UNUSUAL.test(text) || text.includes(']]>')) return undefined;
  const hasLines = text.includes('\n') || text.includes('\t');
  const open: XmlTag[] = [];
  let root: XmlTag | undefined;
  for (let at = 0; at < text.length; ) {
    const parent = open.at(-1);
    const next = text.indexOf('<', at);
    if (next !== at) {
      const between = next < 0 ? text.slice(at) : text.slice(at, next);
      if (!parent && !BLANK.test(between)) return undefined;
      if (parent) addText(parent, between);
      at += between.length;
    } else if (text[at + 1] === '!') at = endOfComment(text, at);
    else if (text[at + 1] === '/') {
      const end = text.indexOf('>', at) + 1;
      at = open.pop()?.name === text.slice(at + 2, end - 1) ? end : 0;
    } else {
      const nameEnd = endOf(START_TAG, text, at);
      if (nameEnd === 0 || (root && !parent) || open.length === MOST_DEPTH) return undefined;
      const tag: XmlTag = { name: text.slice(at + 1, nameEnd), attributes: Object.create(NOTHING), children: [] };
      const attributesEnd = readAttributes(text, nameEnd, tag.attributes, hasLines);
      at = attributesEnd && endOf(TAG_END, text, attributesEnd);
      root ??= tag;
      parent?.children.push(tag);
      if (text[at - 2] !== '/') open.push(tag);
    }
    if (at === 0) return undefined;
  }
  return open.length === 0 ? root : undefined;
}
