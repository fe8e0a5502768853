import type { FileError } from '@tercet/files';
import { decodeText } from '@tercet/files/internal';
import type { Steps } from '@tercet/math/internal';
import type { Reading } from '../reading/reading.ts';
import { Scanner } from '../text/scanner.ts';
import { utf8Bytes } from '../text/utf8-bytes.ts';
import { unescapeXml } from '../text/xml-entities.ts';

const SPACE = 32;
const BANG = 33;
const QUOTE = 34;
const APOSTROPHE = 39;
const SLASH = 47;
const COLON = 58;
const LESS = 60;
const EQUALS = 61;
const GREATER = 62;
const QUESTION = 63;

const STEP_BYTES = 2 ** 16;
const MAX_NUMBER_BYTES = 127;
const MAX_NAME_BYTES = 256;
const MAX_ATTRIBUTES = 256;

/**
 * Walks the elements of an XML file and reads their attributes straight from its bytes. A 3MF mesh has an element for
 * every vertex and triangle, so making a string for each name and number would be most of the time that it takes.
 * Names are given without their namespace prefix. Text is skipped, and a file's own entities are never expanded.
 */
export class XmlReader {
  readonly reading: Reading;
  readonly #bytes: Uint8Array;
  #position = 0;
  #stepEnd = STEP_BYTES;
  /** The names of the open elements. Beyond `#depth` are those last closed, which their siblings mostly repeat. */
  readonly #names: string[] = [];
  #depth = 0;
  /** Whether the current element ends with `/>`. */
  #isEmpty = false;
  /** For each attribute of the current element: where its name starts and ends, and where its value does. */
  readonly #attributes = new Float64Array(4 * MAX_ATTRIBUTES);
  #attributeCount = 0;
  readonly #digits = new Scanner(new Uint8Array(MAX_NUMBER_BYTES + 1));

  private constructor(reading: Reading, bytes: Uint8Array) {
    this.reading = reading;
    this.#bytes = bytes;
  }

  /** Opens a reading's file at its root element. */
  static *open(reading: Reading): Steps<XmlReader> {
    const xml = new XmlReader(reading, yield* utf8Bytes(reading.file.bytes));
    if (!xml.nextChild(0)) throw reading.corrupt('is not XML');
    return xml;
  }

  /** Of the current element. That of the root is 1. */
  get depth(): number {
    return this.#depth;
  }

  get name(): string {
    return this.#names[this.#depth - 1];
  }

  get attributeCount(): number {
    return this.#attributeCount;
  }

  /** True once for each stretch of the file that is read, after which a parser yields. */
  endsStep(): boolean {
    if (this.#position < this.#stepEnd) return false;
    this.#stepEnd = this.#position + STEP_BYTES;
    return true;
  }

  /** Moves to the next child of the element at `depth`, past whatever is inside the last. False once it has ended. */
  nextChild(depth: number): boolean {
    const bytes = this.#bytes;
    if (this.#isEmpty) this.#depth--;
    this.#isEmpty = false;
    while (this.#depth >= depth) {
      let at = this.#position;
      while (at < bytes.length && bytes[at] !== LESS) at++;
      if (at + 1 >= bytes.length && this.#depth === 0) return false;
      if (at + 1 >= bytes.length) throw this.#unclosed();
      this.#position = at + 1;
      const next = bytes[at + 1];
      if (next === SLASH) this.#readEndTag();
      else if (next === QUESTION) this.#skipPast('?>');
      else if (next === BANG) this.#skipPast(this.#isAt('!--') ? '-->' : this.#isAt('![CDATA[') ? ']]>' : '>');
      else if (this.#readStartTag() === depth + 1) return true;
      else if (this.#isEmpty) [this.#depth, this.#isEmpty] = [this.#depth - 1, false];
    }
    return false;
  }

  /** The names of the current element's children. Each is the current element in its turn. */
  *children(): Generator<string> {
    for (const depth = this.#depth; this.nextChild(depth); ) yield this.name;
  }

  text(attribute: string): string | undefined {
    const at = this.#find(attribute);
    if (at < 0) return undefined;
    return unescapeXml(decodeText(this.#bytes.subarray(this.#attributes[at + 2], this.#attributes[at + 3])));
  }

  /** An attribute that is a number. Without a `fallback` it is required. */
  number(attribute: string, fallback?: number): number {
    const at = this.#find(attribute);
    if (at < 0 && fallback !== undefined) return fallback;
    if (at < 0) throw this.corrupt(`<${this.name}> has no "${attribute}"`);
    const digits = this.#digits;
    const start = this.#attributes[at + 2];
    const length = Math.min(this.#attributes[at + 3] - start, MAX_NUMBER_BYTES);
    for (let i = 0; i < length; i++) digits.bytes[i] = this.#bytes[start + i];
    digits.bytes[length] = 10;
    digits.position = 0;
    const value = digits.more() ? digits.numberOrNaN() : fallback;
    if (value === undefined) throw this.corrupt(`${attribute}="${this.text(attribute)}" is not a number`);
    return value;
  }

  /** An attribute that is a list of finite numbers. */
  numbers(attribute: string): number[] {
    const words = this.text(attribute)?.match(/\S+/g) ?? [];
    const values = words.map((word) => Number(word.replace(',', '.')));
    if (!values.every(Number.isFinite)) throw this.corrupt(`"${attribute}" is not a list of numbers`);
    return values;
  }

  corrupt(reason: string): FileError {
    return this.reading.corrupt(reason, new Scanner(this.#bytes).line(this.#position));
  }

  #unclosed(): FileError {
    return this.reading.truncated(this.#depth > 0 ? `<${this.name}> is not closed` : 'a tag is not closed');
  }

  #equals(text: string, start: number, end: number): boolean {
    if (end - start !== text.length) return false;
    for (let i = 0; i < text.length; i++) if (this.#bytes[start + i] !== text.charCodeAt(i)) return false;
    return true;
  }

  #isAt(text: string): boolean {
    return this.#equals(text, this.#position, this.#position + text.length);
  }

  #find(attribute: string): number {
    for (let at = 0; at < 4 * this.#attributeCount; at += 4) {
      if (this.#equals(attribute, this.#attributes[at], this.#attributes[at + 1])) return at;
    }
    return -1;
  }

  #skipPast(text: string): void {
    while (!this.#isAt(text)) if (++this.#position >= this.#bytes.length) throw this.#unclosed();
    this.#position += text.length;
  }

  /** Moves past white space, and gives the byte after it. */
  #peek(): number {
    while (this.#position < this.#bytes.length && this.#bytes[this.#position] <= SPACE) this.#position++;
    if (this.#position >= this.#bytes.length) throw this.#unclosed();
    return this.#bytes[this.#position];
  }

  /** Moves past a name, and gives where it starts without its prefix. */
  #skipName(): number {
    const bytes = this.#bytes;
    let start = this.#position;
    let at = start;
    for (; at < bytes.length; at++) {
      const byte = bytes[at];
      if (byte <= SPACE || byte === EQUALS || byte === SLASH || byte === GREATER) break;
      if (byte === COLON) start = at + 1;
    }
    if (at - this.#position > MAX_NAME_BYTES) throw this.corrupt('the XML is malformed');
    this.#position = at;
    return start;
  }

  #readEndTag(): void {
    this.#position++;
    const start = this.#skipName();
    const end = this.#position;
    if (this.#peek() !== GREATER || this.#depth === 0 || !this.#equals(this.name, start, end)) {
      throw this.corrupt(`the XML is malformed: an end tag does not match${this.#depth ? ` <${this.name}>` : ''}`);
    }
    this.#depth--;
  }

  /** Gives the depth of the element. */
  #readStartTag(): number {
    const start = this.#skipName();
    if (!this.#equals(this.#names[this.#depth] ?? ' ', start, this.#position)) {
      this.reading.checkLimit('nestingDepth', this.#depth);
      this.#names[this.#depth] = String.fromCharCode(...this.#bytes.subarray(start, this.#position));
    }
    this.#depth++;
    this.#attributeCount = 0;
    let byte = this.#peek();
    for (; byte !== SLASH && byte !== GREATER; byte = this.#peek()) this.#readAttribute();
    this.#isEmpty = byte === SLASH;
    this.#position++;
    return this.#depth;
  }

  #readAttribute(): void {
    const bytes = this.#bytes;
    const slot = 4 * this.#attributeCount++;
    this.#attributes[slot] = this.#skipName();
    this.#attributes[slot + 1] = this.#position;
    const hasValue = this.#peek() === EQUALS;
    this.#position++;
    const quote = this.#peek();
    if (!hasValue || (quote !== QUOTE && quote !== APOSTROPHE) || this.#attributeCount > MAX_ATTRIBUTES) {
      throw this.corrupt(`the XML is malformed in the attributes of <${this.name}>`);
    }
    let end = this.#position + 1;
    while (end < bytes.length && bytes[end] !== quote) end++;
    this.#attributes[slot + 2] = this.#position + 1;
    this.#attributes[slot + 3] = end;
    this.#position = end + 1;
  }
}
