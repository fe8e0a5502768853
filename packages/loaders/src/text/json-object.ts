import type { FileError } from '@tercet/files';
import type { Reading } from '../reading/reading.ts';

const isWhole = (value: unknown): value is number => Number.isSafeInteger(value) && (value as number) >= 0;
const NONE: readonly unknown[] = [];

/**
 * An object in untrusted JSON. Each field is checked as it is read, so an error names its path, and a fault in a
 * part that is never drawn does no harm. `null` counts as absent. A getter without a fallback requires its field.
 */
export class JsonObject {
  readonly #fields: Readonly<Record<string, unknown>>;
  readonly #reading: Reading;
  readonly #parent: JsonObject | undefined;
  readonly #key: string;
  /** Its place in its list, or −1. */
  readonly index: number;

  constructor(value: unknown, reading: Reading, parent?: JsonObject, key = '', index = -1) {
    this.#fields = value as Record<string, unknown>;
    this.#reading = reading;
    this.#parent = parent;
    this.#key = key;
    this.index = index;
    if (typeof value !== 'object' || !value || Array.isArray(value)) throw this.fault('must be an object');
  }

  /** Such as `meshes[2].primitives[0]`. */
  get path(): string {
    return this.#parent ? this.#parent.#pathOf(this.#key) + (this.index < 0 ? '' : `[${this.index}]`) : '';
  }

  /** Its JSON pointer, such as `/meshes/2/primitives/0`. */
  get pointer(): string {
    return this.#parent ? `${this.#parent.pointer}/${this.#key}${this.index < 0 ? '' : `/${this.index}`}` : '';
  }

  /** Its name. Exporters write values of all types here, so a wrong type is no error. */
  get name(): string {
    return typeof this.#fields.name === 'string' ? this.#fields.name : '';
  }

  /** The strings of a list in `extras`, which may hold anything. */
  extraTexts(key: string): string[] {
    const list = (this.#fields.extras as Record<string, unknown> | undefined)?.[key];
    return Array.isArray(list) ? list.filter((item) => typeof item === 'string') : [];
  }

  /** The reading of the file that it is in. */
  get reading(): Reading {
    return this.#reading;
  }

  fault(reason: string, key?: string): FileError {
    return this.#reading.corrupt(`${key ? this.#pathOf(key) : this.path || 'the JSON'} ${reason}`);
  }

  keys(): string[] {
    return Object.keys(this.#fields);
  }

  has(key: string): boolean {
    return (this.#fields[key] ?? undefined) !== undefined;
  }

  /** Returns a field unchecked, for one that may have several types. */
  value(key: string): unknown {
    return Object.hasOwn(this.#fields, key) ? (this.#fields[key] ?? undefined) : undefined;
  }

  flag(key: string, fallback = false): boolean {
    return (this.#fields[key] ?? fallback) === true;
  }

  number(key: string, fallback?: number): number {
    return this.has(key) || fallback === undefined ? this.#get(key, 'a number', Number.isFinite) : fallback;
  }

  whole(key: string, fallback?: number): number {
    return this.#get(key, 'a whole number from 0 up', isWhole, fallback);
  }

  text(key: string, fallback?: string): string {
    return this.#get(key, 'a string', (value) => typeof value === 'string', fallback);
  }

  /** Looks the field's value up in a table. */
  choice<Value>(key: string, table: Readonly<Record<string, Value>>, fallback?: string | number): Value {
    const value = this.#fields[key] ?? fallback;
    if (typeof value !== 'object' && Object.hasOwn(table, String(value))) return table[String(value)];
    throw this.fault(`must be one of ${Object.keys(table).join(', ')}`, key);
  }

  numbers(key: string, length?: number): number[] | undefined {
    if (!this.has(key)) return undefined;
    const list = this.#list(key);
    if (list.length === (length ?? list.length) && list.every(Number.isFinite)) return list as number[];
    throw this.fault(`must be ${length ?? 'a list of'} numbers`, key);
  }

  texts(key: string): string[] {
    return this.#list(key).filter((item) => typeof item === 'string');
  }

  object(key: string): JsonObject | undefined {
    return this.has(key) ? this.required(key) : undefined;
  }

  required(key: string): JsonObject {
    return new JsonObject(this.#fields[key], this.#reading, this, key);
  }

  objects(key: string): JsonObject[] {
    return this.#list(key).map((value, index) => new JsonObject(value, this.#reading, this, key, index));
  }

  extension(name: string): JsonObject | undefined {
    return this.object('extensions')?.object(name);
  }

  /** The item that the field gives the index of. */
  item<Item>(key: string, items: readonly Item[]): Item {
    return this.#itemAt(this.whole(key), key, items);
  }

  optionalItem<Item>(key: string, items: readonly Item[]): Item | undefined {
    return this.has(key) ? this.item(key, items) : undefined;
  }

  items<Item>(key: string, items: readonly Item[]): Item[] {
    return this.#list(key).map((index) => this.#itemAt(index, key, items));
  }

  #itemAt<Item>(index: unknown, key: string, items: readonly Item[]): Item {
    if (!isWhole(index)) throw this.fault('must be a list of indices', key);
    if (index >= items.length) throw this.fault(`refers to number ${index}, and the file has ${items.length}`, key);
    return items[index];
  }

  #list(key: string): readonly unknown[] {
    return this.#get(key, 'a list', Array.isArray, NONE);
  }

  #get<Value>(key: string, kind: string, test: (value: unknown) => boolean, fallback?: Value): Value {
    const value = this.#fields[key] ?? fallback;
    if (test(value)) return value as Value;
    throw this.fault(value === undefined ? 'is missing' : `must be ${kind}`, key);
  }

  #pathOf(key: string): string {
    return this.#parent ? `${this.path}.${key}` : key;
  }
}
