import type { FunctionDefinition, PrivateVariable, Variable } from './nodes.ts';
import type { DataType, ScalarType, VectorType } from './types.ts';

export type StageBuiltin = 'position' | 'vertex_index' | 'instance_index' | 'front_facing' | 'frag_depth';

/** One input or output of an entry point. It has either a `builtin` or a `location`. */
export interface StageValue {
  readonly name: string;
  readonly type: ScalarType | VectorType;
  readonly builtin?: StageBuiltin;
  readonly location?: number;
  /** Taken from the triangle's first vertex and not interpolated. */
  readonly flat: boolean;
}

export interface EntryPoint {
  readonly name: string;
  readonly stage: 'vertex' | 'fragment';
  /** The parameters in order, with each struct replaced by its members. */
  readonly inputs: readonly StageValue[];
  /** The result, or its members in order. */
  readonly outputs: readonly StageValue[];
  /** @internal The IR is for Tercet's own backends, and may change in any release. */
  readonly definition: FunctionDefinition;
}

export interface ResourceBinding {
  readonly name: string;
  readonly group: number;
  readonly binding: number;
  /** @internal */
  readonly variable: Variable;
}

export interface UniformBinding extends ResourceBinding {
  readonly type: DataType;
  /** Bytes. */
  readonly size: number;
}

export interface TextureBinding extends ResourceBinding {
  /** The samplers that it is used with, as indices into `Shader.samplers`. Empty if it is only loaded from. */
  readonly samplers: readonly number[];
}

/** A checked WGSL module with its overrides applied. Lists of bindings hold all that are declared, in source order. */
export interface Shader {
  readonly source: string;
  /**
   * The source to give to WebGPU, with the zero of each `var` written out. Chromium on SwiftShader sets an implicit
   * zero only once in a loop, and folds some vectors made of one wrongly.
   */
  readonly explicitSource: string;
  /** The name that errors give. */
  readonly file: string;
  /** The values that were given for `override` declarations, keyed as WebGPU wants them: by `@id`, or else by name. */
  readonly overrides: Readonly<Record<string, number>>;
  readonly entryPoints: readonly EntryPoint[];
  readonly uniforms: readonly UniformBinding[];
  readonly textures: readonly TextureBinding[];
  readonly samplers: readonly ResourceBinding[];
  /** @internal */
  readonly privates: readonly PrivateVariable[];
}
