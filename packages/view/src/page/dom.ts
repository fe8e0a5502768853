type Child = Node | string | false | undefined;

/** An element with a class of the view's, some properties, and children. Strings stay text. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  name: string,
  properties: Partial<HTMLElementTagNameMap[Tag]> = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const made = Object.assign(document.createElement(tag), properties);
  if (name) made.className = `tercet-${name}`;
  made.append(...children.filter((child) => child !== false && child !== undefined));
  return made;
}
