type Values = Readonly<Record<string, string | undefined>>;

/** An element of the SVG namespace. */
export interface Element {
  readonly name: string;
  readonly parent: Element | undefined;
  /** Its place among its parent's children. */
  readonly index: number;
  readonly children: Element[];
  /** Its children and the text between them. */
  readonly content: (Element | string)[];
  /** As the file has them, except that `xlink:href` is called `href`. */
  readonly attributes: Values;
  /** Its attributes, overridden by what CSS declares for it. */
  properties: Values;
}

/** A property that is not inherited unless it says so. */
export function ownProperty(element: Element, name: string): string | undefined {
  let from: Element | undefined = element;
  while (from?.properties[name] === 'inherit') from = from.parent;
  return from?.properties[name]?.trim();
}
