import { type DataType, type SpecializedStage, scalarCount, type Variable } from '@tercet/shader/internal';
import type { Expr, ModuleBuilder } from '@tercet/wasm/internal';
import type { BindingLayout } from '../../layout/binding-layout.ts';
import type { Index } from '../memory/address.ts';
import { takesDerivatives } from '../stage.ts';
import type { CalledFunction } from './calls.ts';
import { Survey } from './survey.ts';

/** The bytes of a scalar in a frame, which holds its four lanes. */
export const LANES_BYTES = 16;

/** The scalars that every WebAssembly function of a stage starts from. */
export interface Roots {
  /** The addresses of the binding table, of the thread's `SCRATCH`, and of the quad's frame. */
  readonly table: Expr;
  readonly scratch: Expr;
  readonly frame: Expr;
}

/** What the lowering needs to know of how a compute kernel runs its workgroups. */
export interface Workgroups {
  /** Where each workgroup variable is, in bytes from `SCRATCH`. */
  readonly offsets: readonly number[];
  /** If the lanes of a quad belong to several workgroups, what leads to the memory of each. */
  readonly lanes?: Index;
  /** The quads in a workgroup. With only one, a barrier has nothing to wait for. */
  readonly quads: number;
}

/** What all the functions of one stage share while it is lowered. */
export class Program {
  readonly stage: SpecializedStage;
  readonly layout: BindingLayout;
  readonly module: ModuleBuilder;
  readonly workgroups: Workgroups | undefined;
  readonly survey: Survey;
  readonly needsHelpers: boolean;
  /** The CPU backend's textures and samplers are not in the layout. This gives them, from the address of the table. */
  handles?: (table: Expr) => ReadonlyMap<Variable, object>;
  /** Those that are not inlined, by their number and by what they are compiled for. */
  readonly functions = new Map<string, CalledFunction>();
  /** How much of a frame is taken. WGSL has no recursion, so every variable has one place in it. */
  frameBytes = 0;
  writesResources = false;
  dependsOnOrder = false;
  readonly #offsets = new Map<object, number>();
  readonly #atomicKinds = new Map<object, string>();

  constructor(stage: SpecializedStage, layout: BindingLayout, module: ModuleBuilder, workgroups?: Workgroups) {
    this.stage = stage;
    this.layout = layout;
    this.module = module;
    this.workgroups = workgroups;
    this.survey = new Survey(stage.definition);
    this.needsHelpers = takesDerivatives(stage.definition);
  }

  /** Takes room in the frame for some scalars, and gives its offset. */
  allocate(scalars: number): number {
    const offset = this.frameBytes;
    this.frameBytes += scalars * LANES_BYTES;
    return offset;
  }

  /** The offset in the frame that belongs to a variable, or to the result of a function. */
  offsetOf(owner: object, type: DataType): number {
    const offset = this.#offsets.get(owner) ?? this.allocate(scalarCount(type));
    this.#offsets.set(owner, offset);
    return offset;
  }

  /** Operations of one kind, such as sums, leave the same words in any order. Those of two kinds may not. */
  noteAtomic(buffer: object, kind: string): void {
    this.dependsOnOrder ||= (this.#atomicKinds.get(buffer) ?? kind) !== kind;
    this.#atomicKinds.set(buffer, kind);
  }
}
