/** One look over a whole stage before it is lowered, which decides what is kept in memory and what is inlined. */
import {
  type Block,
  type DataType,
  type FunctionDefinition,
  scalarCount,
  type Type,
  type Variable,
} from '@tercet/shader/internal';
import { outline } from './outline.ts';
import { calleesFirst, changedBy, isData, type Node, walk } from './walk.ts';

/** Values with arrays of more scalars than this are never taken apart into locals. */
const MOST_SCALARS_IN_LOCALS = 64;
/** Nor are structs with no arrays of more than this, which is more than a stage's inputs or outputs can have. */
const LARGEST_STRUCT_IN_LOCALS = 256;
/** A write at a varying index selects over every element, which only pays for so many. */
const MOST_SCALARS_SELECTED = 16;

/** Sizes are estimates of the nodes in a graph. A stage that is no larger than this with every call inlined, is. */
const LARGEST_INLINED_STAGE = 20_000;
/** In a larger stage, a function is called if inlining it would add more than this, or if it is large in itself. */
const MOST_REPEATED = 1000;
const LARGEST_INLINED_FUNCTION = 5000;
/** A function that is larger than this is cut into parts. V8 refuses one about twenty times as large. */
const LARGEST_FUNCTION = 30_000;
/** Each level of inlining takes some of the host's stack. */
const DEEPEST_INLINING = 32;
/** Passing arguments takes about as much code as a function of this size has. */
export const SIZE_OF_CALL = 60;

const hasArray = (type: DataType): boolean =>
  type.kind === 'array' || (type.kind === 'struct' && type.members.some((member) => hasArray(member.type)));

export function isLarge(type: Type): boolean {
  if (!isData(type)) return false;
  const scalars = scalarCount(type);
  return scalars > LARGEST_STRUCT_IN_LOCALS || (scalars > MOST_SCALARS_IN_LOCALS && hasArray(type));
}

const isBarrier = (name: string): boolean => name.endsWith('Barrier') || name === 'workgroupUniformLoad';

const TRANSCENDENTAL = /^(a?(sin|cos|tan)h?|atan2|exp2?|log2?|pow)$/;

/** Apart from its children, and from the function that it calls. */
function ownSize(node: Node): number {
  if (!('type' in node)) return node.kind === 'effect' ? 30 : 3;
  const { type } = node;
  const scalars = isData(type) ? Math.min(scalarCount(type), MOST_SCALARS_IN_LOCALS) : 0;
  switch (node.kind) {
    case 'builtin':
      return node.name.startsWith('texture') ? 150 : scalars * (TRANSCENDENTAL.test(node.name) ? 25 : 4);
    case 'binary':
      return scalars * (node.left.type.kind === 'matrix' || node.right.type.kind === 'matrix' ? 7 : 1);
    case 'index':
      return node.index.kind === 'constant' ? 0 : 4 * scalars;
    case 'unary':
    case 'convert':
      return scalars;
    default:
      return 0;
  }
}

/** What is known of a function together with those that it calls. */
interface Summary {
  readonly privates: Set<Variable>;
  synchronizes: boolean;
  discards: boolean;
  callSites: number;
  /** What a call adds to its caller: nodes, and levels of inlining. */
  size: number;
  depth: number;
}

interface Part {
  readonly body: Block;
  /** The variables that it shares with the other parts of its function. */
  readonly shared: readonly Variable[];
}

export class Survey {
  /** The variables that may change after they are declared. */
  readonly written = new Set<Variable>();
  /** Those that have their address taken, or are written at an index that is not constant. */
  readonly indexed = new Set<Variable>();
  /** The functions that are not inlined, each with a number. */
  readonly called = new Map<FunctionDefinition, number>();
  /** The variables that more than one WebAssembly function uses. */
  readonly #shared = new Set<Variable>();
  readonly #parts = new Map<FunctionDefinition, Part>();
  readonly #summaries = new Map<FunctionDefinition, Summary>();

  constructor(entry: FunctionDefinition) {
    const functions = calleesFirst(entry);
    for (const definition of functions) this.#summarize(definition);
    const { size, depth } = this.summaryOf(entry);
    if (size > LARGEST_INLINED_STAGE || depth > DEEPEST_INLINING) {
      for (const definition of functions) this.#plan(definition, definition === entry);
    }
  }

  summaryOf(definition: FunctionDefinition): Summary {
    return this.#summaries.get(definition) as Summary;
  }

  /** What to lower for a function, which is less than its body if it has been cut up. */
  partOf(definition: FunctionDefinition): Part {
    return this.#parts.get(definition) ?? { body: definition.body, shared: [] };
  }

  /** With the functions that are inlined. */
  sizeOf(block: Block): number {
    return this.#measure(block).size;
  }

  /** Whether a function or private variable that is written is kept in the frame, and not in locals. */
  inMemory(variable: Variable): boolean {
    const type = variable.type as DataType;
    if (isLarge(type) || this.#shared.has(variable)) return true;
    return this.indexed.has(variable) && scalarCount(type) > MOST_SCALARS_SELECTED && hasArray(type);
  }

  #measure(block: Block): Pick<Summary, 'size' | 'depth'> {
    let [size, depth] = [0, 1];
    walk(block, (node) => {
      size += ownSize(node);
      if (node.kind !== 'call') return;
      const callee = this.summaryOf(node.callee);
      size += callee.size;
      depth = Math.max(depth, callee.depth + 1);
    });
    return { size, depth };
  }

  #summarize(definition: FunctionDefinition): void {
    const { body } = definition;
    const summary: Summary = {
      privates: new Set(),
      synchronizes: false,
      discards: false,
      callSites: 0,
      ...this.#measure(body),
    };
    const measured = new Set<Node>();
    walk(body, (node) => {
      // The pointer that `arrayLength` takes is used for nothing else.
      if (node.kind === 'builtin' && node.name === 'arrayLength') measured.add(node.args[0]);
      const change = measured.has(node) ? undefined : changedBy(node);
      if (change) this.written.add(change.variable);
      if (change?.indexed) this.indexed.add(change.variable);
      if (node.kind === 'variable' && node.variable.kind === 'private') summary.privates.add(node.variable);
      if (node.kind === 'builtin' || node.kind === 'effect') summary.synchronizes ||= isBarrier(node.name);
      summary.discards ||= node.kind === 'discard';
      if (node.kind !== 'call') return;
      const callee = this.summaryOf(node.callee);
      callee.callSites++;
      summary.synchronizes ||= callee.synchronizes;
      summary.discards ||= callee.discards;
      for (const variable of callee.privates) summary.privates.add(variable);
    });
    this.#summaries.set(definition, summary);
  }

  /** Decides on a function, once that has been done for those that it calls. */
  #plan(definition: FunctionDefinition, isEntry: boolean): void {
    const { size, depth, callSites } = Object.assign(this.summaryOf(definition), this.#measure(definition.body));
    if (size > LARGEST_FUNCTION) this.#cutUp(definition);
    const repeats = size > SIZE_OF_CALL && (callSites - 1) * size > MOST_REPEATED;
    if (!isEntry && (repeats || size > LARGEST_INLINED_FUNCTION || depth >= DEEPEST_INLINING))
      this.#stopInlining(definition);
  }

  #stopInlining(definition: FunctionDefinition): void {
    const { privates } = Object.assign(this.summaryOf(definition), { size: SIZE_OF_CALL, depth: 0 });
    this.called.set(definition, this.called.size);
    for (const variable of privates) this.#shared.add(variable);
  }

  #cutUp(definition: FunctionDefinition): void {
    const { body, parts } = outline(definition, (block) => this.sizeOf(block));
    const shared = [...new Set([...parts.values()].flat())];
    this.#parts.set(definition, { body, shared });
    for (const [part, variables] of parts) {
      this.#summarize(part);
      this.#stopInlining(part);
      this.#parts.set(part, { body: part.body, shared: variables });
    }
    for (const variable of shared) {
      this.#shared.add(variable);
      this.written.add(variable);
    }
  }
}
