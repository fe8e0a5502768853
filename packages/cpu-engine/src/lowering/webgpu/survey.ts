/** One look over a whole stage before it is lowered, which decides what is kept in memory and what is inlined. */
import {
  childrenOf,
  type DataType,
  type Expression,
  type FunctionDefinition,
  type Statement,
  scalarCount,
  type Type,
  type Variable,
} from '@tercet/shader/internal';

export type Node = Statement | Expression;

/** Values with arrays of more scalars than this are never taken apart into locals. */
const MOST_SCALARS_IN_LOCALS = 64;
/** A write at a varying index selects over every element, which only pays for so many. */
const MOST_SCALARS_SELECTED = 16;

/** Sizes are estimates of the nodes in a graph. A stage that is no larger than this with every call inlined, is. */
const LARGEST_INLINED_STAGE = 20_000;
/** In a larger stage, a function is called if inlining it would add more than this, or if it is large in itself. */
const MOST_REPEATED = 1000;
const LARGEST_INLINED_FUNCTION = 5000;
/** Passing arguments takes about as much code as a function of this size has. */
export const SIZE_OF_CALL = 60;

const hasArray = (type: DataType): boolean =>
  type.kind === 'array' || (type.kind === 'struct' && type.members.some((member) => hasArray(member.type)));

const isData = (type: Type): type is DataType => !['pointer', 'texture', 'sampler'].includes(type.kind);

export const isLarge = (type: Type): boolean =>
  isData(type) && scalarCount(type) > MOST_SCALARS_IN_LOCALS && hasArray(type);

export const isBarrier = (name: string): boolean => name.endsWith('Barrier') || name === 'workgroupUniformLoad';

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

/** Calls `visit` on each of the nodes and on all that is inside them. */
export function walk(nodes: readonly Node[], visit: (node: Node) => void): void {
  for (const node of nodes) {
    visit(node);
    // The pointer that `arrayLength` takes is used for nothing else.
    if (node.kind !== 'builtin' || node.name !== 'arrayLength') walk(childrenOf(node), visit);
  }
}

/** The variable that a node may change, and whether the part that changes may depend on an index. */
export function changedBy(node: Node): { variable: Variable; indexed: boolean } | undefined {
  if (node.kind !== 'assign' && node.kind !== 'addressOf') return undefined;
  let part = node.kind === 'assign' ? node.target : node.operand;
  let indexed = node.kind === 'addressOf';
  for (; 'base' in part; part = part.base) indexed ||= part.kind === 'index' && part.index.kind !== 'constant';
  return part.kind === 'variable' ? { variable: part.variable, indexed } : undefined;
}

/** What is known of a function together with those that it calls. */
interface Summary {
  readonly privates: Set<Variable>;
  synchronizes: boolean;
  callSites: number;
  size: number;
}

export class Survey {
  /** The variables that may change after they are declared. */
  readonly written = new Set<Variable>();
  /** The functions that are not inlined. */
  readonly called = new Set<FunctionDefinition>();
  /** Those that have their address taken, or are written at an index that is not constant. */
  readonly indexed = new Set<Variable>();
  readonly #sharedPrivates = new Set<Variable>();
  /** Each function comes after those that it calls. */
  readonly #summaries = new Map<FunctionDefinition, Summary>();

  constructor(entry: FunctionDefinition) {
    if (this.#summarize(entry).size <= LARGEST_INLINED_STAGE) return;
    for (const [definition, summary] of this.#summaries) {
      const size = this.sizeOf(definition.body);
      summary.size = size;
      const repeats = size > SIZE_OF_CALL && (summary.callSites - 1) * size > MOST_REPEATED;
      if (definition === entry || (!repeats && size <= LARGEST_INLINED_FUNCTION)) continue;
      this.called.add(definition);
      summary.size = SIZE_OF_CALL;
      for (const variable of summary.privates) this.#sharedPrivates.add(variable);
    }
  }

  /** With the functions that are inlined. */
  sizeOf(nodes: readonly Node[]): number {
    let size = 0;
    walk(nodes, (node) => {
      size += ownSize(node) + (node.kind === 'call' ? this.#summarize(node.callee).size : 0);
    });
    return size;
  }

  /** Whether a function reaches a barrier. */
  synchronizes(definition: FunctionDefinition): boolean {
    return this.#summarize(definition).synchronizes;
  }

  /** Whether a function or private variable that is written is kept in the frame, and not in locals. */
  inMemory(variable: Variable): boolean {
    const type = variable.type as DataType;
    if (isLarge(type) || this.#sharedPrivates.has(variable)) return true;
    return this.indexed.has(variable) && scalarCount(type) > MOST_SCALARS_SELECTED && hasArray(type);
  }

  #summarize(definition: FunctionDefinition): Summary {
    const known = this.#summaries.get(definition);
    if (known) return known;
    const summary: Summary = { privates: new Set(), synchronizes: false, callSites: 0, size: 0 };
    walk(definition.body, (node) => {
      const change = changedBy(node);
      if (change) this.written.add(change.variable);
      if (change?.indexed) this.indexed.add(change.variable);
      if (node.kind === 'variable' && node.variable.kind === 'private') summary.privates.add(node.variable);
      if (node.kind === 'builtin' || node.kind === 'effect') summary.synchronizes ||= isBarrier(node.name);
      if (node.kind !== 'call') return;
      const callee = this.#summarize(node.callee);
      callee.callSites++;
      summary.synchronizes ||= callee.synchronizes;
      for (const variable of callee.privates) summary.privates.add(variable);
    });
    summary.size = this.sizeOf(definition.body);
    this.#summaries.set(definition, summary);
    return summary;
  }
}
