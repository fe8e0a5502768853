const ENTITIES: Readonly<Record<string, string>> = { lt: '<', gt: '>', amp: '&', quot: '"', apos: "'" };

/** Expands only XML's own entities. Those that a file declares could expand to gigabytes. */
export function unescapeXml(text: string): string {
  return text.replace(/&(?:(lt|gt|amp|quot|apos)|#(\d{1,7}|x[\da-fA-F]{1,6}));/g, (whole, name, code) => {
    const point = Number(`0${code}`);
    return name ? ENTITIES[name] : point <= 0x10ffff ? String.fromCodePoint(point) : whole;
  });
}
