/** The concrete WGSL types. Aliases and abstract numbers are gone by the time these are built. */

export type ScalarKind = 'bool' | 'i32' | 'u32' | 'f32';
export type Dimension = 2 | 3 | 4;

export interface ScalarType {
  readonly kind: 'scalar';
  readonly scalar: ScalarKind;
  /** `atomic<i32>` or `atomic<u32>`, which `compileShader` refuses. */
  readonly atomic?: true;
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
  /** 0 if the size of the bound buffer decides it, which `compileShader` refuses. */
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

export type AddressSpace = 'function' | 'private' | 'uniform' | 'storage' | 'workgroup';
export type Access = 'read' | 'write' | 'read_write';

export interface PointerType {
  readonly kind: 'pointer';
  readonly space: AddressSpace;
  readonly to: DataType;
  /** Only in the storage address space. */
  readonly access?: Access;
}

/** Spelled as WebGPU spells the dimension of a view. */
export type TextureDimension = '1d' | '2d' | '2d-array' | '3d' | 'cube' | 'cube-array';

export interface TextureType {
  readonly kind: 'texture';
  readonly dimension: TextureDimension;
  /** What a texel is made of. For a storage texture it follows from the format. */
  readonly sampleType: 'f32' | 'i32' | 'u32' | 'depth';
  readonly multisampled?: true;
  /** `texture_external`. */
  readonly external?: true;
  /** Both are set for a storage texture, and for no other. The format has WebGPU's name. */
  readonly format?: string;
  readonly access?: Access;
}

export interface SamplerType {
  readonly kind: 'sampler';
  readonly comparison?: true;
}

export type HandleType = TextureType | SamplerType;

/** What a variable can hold. */
export type DataType = ScalarType | VectorType | MatrixType | ArrayType | StructType;
export type Type = DataType | PointerType | HandleType;
