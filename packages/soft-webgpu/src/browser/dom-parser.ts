import type * as Xml from '@rgrove/parse-xml';

/** An element or a document that can only be read. */
class XmlNode {
  readonly nodeName: string;
  readonly children: readonly XmlNode[];
  readonly #source: Xml.XmlDocument | Xml.XmlElement;

  constructor(source: Xml.XmlDocument | Xml.XmlElement) {
    this.#source = source;
    this.nodeName = 'name' in source ? source.name : '#document';
    this.children = source.children.flatMap((child) => ('attributes' in child ? new XmlNode(child) : []));
  }

  get textContent(): string {
    return this.#source.text;
  }

  getAttribute(name: string): string | null {
    return 'attributes' in this.#source ? (this.#source.attributes[name] ?? null) : null;
  }

  getElementsByTagName(name: string): XmlNode[] {
    return this.children.flatMap((child) => [
      ...(name === '*' || child.nodeName === name ? [child] : []),
      ...child.getElementsByTagName(name),
    ]);
  }
}

/** Enough for PixiJS to read a bitmap font in XML. */
export class DOMParser {
  parseFromString(text: string, type: string): XmlNode & { documentElement: XmlNode } {
    if (type === 'text/html') throw new DOMException('Only XML can be parsed here.', 'NotSupportedError');
    // The call is synchronous, so `import()` cannot load the parser on demand.
    const load = process.getBuiltinModule('node:module').createRequire(import.meta.url);
    const { parseXml }: typeof Xml = load('@rgrove/parse-xml');
    const document = new XmlNode(parseXml(text));
    return Object.assign(document, { documentElement: document.children[0] });
  }
}
