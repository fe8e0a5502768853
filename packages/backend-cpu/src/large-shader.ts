import {
  childrenOf,
  type DataType,
  type EntryPoint,
  type Expression,
  type FunctionDefinition,
  type Statement,
  scalarCount,
} from '@tercet/shader/internal';

/** Nodes of the IR, with every call inlined. The largest built-in shaders have a few thousand. */
const LARGEST_INLINED = 20_000;
/** In registers, a write at a varying index selects over every scalar of its array, and a variable takes a local for each. */
const MOST_SCALARS_SELECTED = 64;
const MOST_SCALARS_IN_LOCALS = 1024;

const scalarsOf = ({ type }: Expression) => scalarCount(type as DataType);

function selectsOverMany(target: Expression): boolean {
  if (!('base' in target)) return false;
  const varies = target.kind === 'index' && target.index.kind !== 'constant';
  return (varies && scalarsOf(target.base) > MOST_SCALARS_SELECTED) || selectsOverMany(target.base);
}

function needsMemory(node: Statement | Expression): boolean {
  if (node.kind === 'assign') return selectsOverMany(node.target);
  return node.kind === 'declare' && node.variable.kind === 'var' && scalarsOf(node.value) > MOST_SCALARS_IN_LOCALS;
}

/** Whether a stage is too large to inline every call and to keep every variable in registers. */
export function isLargeStage({ definition }: EntryPoint): boolean {
  const sizes = new Map<FunctionDefinition, number>();
  const total = (nodes: readonly (Statement | Expression)[]): number =>
    nodes.reduce((sum, node) => sum + sizeOf(node), 0);
  function inlinedSize(callee: FunctionDefinition): number {
    if (!sizes.has(callee)) sizes.set(callee, total(callee.body));
    return sizes.get(callee) as number;
  }
  function sizeOf(node: Statement | Expression): number {
    if (needsMemory(node)) return Infinity;
    return 1 + total(childrenOf(node)) + (node.kind === 'call' ? inlinedSize(node.callee) : 0);
  }
  return inlinedSize(definition) > LARGEST_INLINED;
}
