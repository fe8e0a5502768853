// What the checks know about the public API. The build derives all of it from the type declarations, in
// scripts/build/api-schema.ts, so a new option or class needs no entry anywhere.

/**
 * The options that an object may have. Each name leads to the options of its own value, or to null if that value is
 * not checked. The name `*` stands for every name of a record. An array is checked element by element.
 */
export interface Options {
  readonly [name: string]: Options | null;
}

/** For each parameter of a function, its options, or null if it takes something else. */
export type Signature = readonly (Options | null)[];

export interface ClassSchema {
  /** Absent if the constructor takes any number of arguments. */
  readonly parameters?: Signature;
  /** The methods and setters that take options, inherited ones included. */
  readonly methods: Readonly<Record<string, Signature>>;
  readonly statics: Readonly<Record<string, Signature>>;
  /** The properties that a program may assign to, each with its options. */
  readonly writable: Options;
  readonly readOnly: readonly string[];
}
