/** The concrete WGSL types. Aliases and abstract numbers are gone by the time these are built. */

export type ScalarKind = 'bool' | 'i32' | 'u32' | 'f32';
export type Dimension = 2 | 3 | 4;

export interface ScalarType {
  readonly kind: 'scalar';
  readonly scalar: ScalarKind;
}

export interface VectorType {
  readonly kind: 'vector';
  readonly scalar: ScalarKind;
  readonly size: Dimension;
}

/** Always of `f32`, and column-major. */
export interface MatrixType {
  readonly kind: 'matrix';
  readonly columns: Dimension;
  readonly rows: Dimension;
}

export interface ArrayType {
  readonly kind: 'array';
  readonly element: DataType;
  readonly count: number;
  /** Bytes from one element to the next in a buffer. */
  readonly stride: number;
}

export interface StructType {
  readonly kind: 'struct';
  readonly name: string;
  readonly members: readonly StructMember[];
  /** Bytes in a buffer. */
  readonly size: number;
  readonly align: number;
}

export interface StructMember {
  readonly name: string;
  readonly type: DataType;
  /** Bytes from the start of the struct, with `@align` and `@size` applied. */
  readonly offset: number;
}

export interface PointerType {
  readonly kind: 'pointer';
  readonly space: 'function' | 'private' | 'uniform';
  readonly to: DataType;
}

/** `texture_2d<f32>` or `sampler`. */
export interface HandleType {
  readonly kind: 'texture' | 'sampler';
}

/** What a variable can hold. */
export type DataType = ScalarType | VectorType | MatrixType | ArrayType | StructType;
export type Type = DataType | PointerType | HandleType;
