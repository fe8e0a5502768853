/** What `compileModule` and `specialize` return. The types of `shader.ts` are narrower cases of these. */
import type { FunctionDefinition, PrivateVariable, Variable } from './nodes.ts';
import type { ResourceBinding, StageBuiltin, StageValue } from './shader.ts';
import type { ScalarKind } from './types.ts';

export type Stage = 'vertex' | 'fragment' | 'compute';

export type AnyStageBuiltin =
  | StageBuiltin
  | 'sample_index'
  | 'sample_mask'
  | 'local_invocation_id'
  | 'local_invocation_index'
  | 'global_invocation_id'
  | 'workgroup_id'
  | 'num_workgroups';

/** One input or output of an entry point. `flat` stands for both of its samplings, `first` and `either`. */
export interface StageVariable extends Omit<StageValue, 'builtin'> {
  readonly builtin?: AnyStageBuiltin;
  /** Interpolated in screen space, with no correction for perspective. */
  readonly linear?: true;
  /** Absent for the defaults, `center` and `first`. */
  readonly sampling?: 'centroid' | 'sample' | 'either';
}

/** A buffer, a texture or a sampler. `variable.kind` and `variable.type` say which, and `variable.access` how. */
export interface ModuleBinding extends ResourceBinding {
  /** The fewest bytes that a bound buffer may have, with one element in a run-time array. 0 for a handle. */
  readonly minSize: number;
}

/** A texture and a sampler that meet in one call of a built-in function. */
export interface SamplingPair {
  readonly texture: ModuleBinding;
  readonly sampler: ModuleBinding;
}

export interface OverrideDeclaration {
  readonly name: string;
  /** How `constants` names it: by its `@id` in decimal, or else by its name. */
  readonly key: string;
  readonly type: ScalarKind;
  readonly hasDefault: boolean;
}

export interface EntryReflection {
  readonly name: string;
  readonly stage: Stage;
  /** The parameters in order, with each struct replaced by its members. */
  readonly inputs: readonly StageVariable[];
  /** The result, or its members in order. */
  readonly outputs: readonly StageVariable[];
  /** Those that it names, itself or through calls, in source order. */
  readonly bindings: readonly ModuleBinding[];
  /** Its `var<immediate>`, as a read-only storage buffer. Whoever runs it must choose a group and a binding for that. */
  readonly immediate?: ModuleBinding;
  readonly samplingPairs: readonly SamplingPair[];
}

/** As `GPUCompilationMessage` has it. Places count UTF-16 code units, and lines and columns start at 1. */
export interface CompilationMessage {
  readonly type: 'error' | 'warning' | 'info';
  readonly message: string;
  readonly lineNum: number;
  readonly linePos: number;
  readonly offset: number;
  readonly length: number;
}

export interface ShaderModule {
  readonly source: string;
  /** If false, one of the messages is an error, and there are no entry points or overrides. */
  readonly valid: boolean;
  readonly messages: readonly CompilationMessage[];
  readonly entryPoints: readonly EntryReflection[];
  readonly overrides: readonly OverrideDeclaration[];
}

/**
 * One entry point with its overrides folded. Its bindings are in the order of the module's reflection, but only these
 * hold the variables that `definition` names.
 */
export interface SpecializedStage extends EntryReflection {
  readonly definition: FunctionDefinition;
  /** The private and the workgroup variables that it uses. Workgroup variables start as zeros. */
  readonly privates: readonly PrivateVariable[];
  readonly workgroupVariables: readonly Variable[];
  /** The sum of the sizes of the workgroup variables, each rounded up to 16, as WebGPU counts them. */
  readonly workgroupBytes: number;
  /** 1, 1, 1 unless it is a compute shader. */
  readonly workgroupSize: readonly [x: number, y: number, z: number];
}

/** `error` is the message that pipeline creation must report. */
export type Specialization =
  | { readonly stage: SpecializedStage; readonly error?: undefined }
  | { readonly stage?: undefined; readonly error: string };
