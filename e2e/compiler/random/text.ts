/** The text of a random program, kept as a tree so that it can be made smaller. */
export type Text = string | readonly Text[] | Part;

export interface Part {
  text: Text;
  /** An expression's type. It may give way to any part inside it of the same type, or to that type's zero. */
  readonly type?: string;
  /** What may stand in its place: nothing for a statement. */
  readonly simplest: string;
}

/** A tag for templates that keeps the parts in them. */
export const text = (strings: TemplateStringsArray, ...parts: (Text | number)[]): Text[] =>
  strings.flatMap((string, i) => [string, typeof parts[i] === 'number' ? String(parts[i]) : (parts[i] ?? '')]);

export const joined = (parts: readonly Text[], glue = ', '): Text[] =>
  parts.flatMap((part, i) => (i ? [glue, part] : [part]));
export const optional = (content: Text): Part => ({ text: [content, '\n'], simplest: '' });

export const print = (content: Text): string =>
  typeof content === 'string' ? content : 'text' in content ? print(content.text) : content.map(print).join('');

const partsIn = (content: Text): Part[] =>
  typeof content === 'string' ? [] : 'text' in content ? [content] : content.flatMap(partsIn);
const descendants = (content: Text): Part[] => partsIn(content).flatMap((part) => [part, ...descendants(part.text)]);

/** Simplifies `content` in place for as long as `stillFails` holds. */
export async function shrink(content: Text, stillFails: () => Promise<boolean>): Promise<void> {
  const visit = async (part: Part): Promise<void> => {
    const before = part.text;
    if (before === part.simplest) return;
    const inner = part.type ? descendants(before).filter(({ type }) => type === part.type) : [];
    for (const candidate of [part.simplest, ...inner.slice(0, 4).map((each) => each.text)]) {
      part.text = candidate;
      if (await stillFails()) return visit(part);
    }
    part.text = before;
    // From the end, since a declaration can go only after its users.
    for (const child of partsIn(before).reverse()) await visit(child);
  };
  for (let length = Infinity; print(content).length < length; ) {
    length = print(content).length;
    for (const part of partsIn(content).reverse()) await visit(part);
  }
}
