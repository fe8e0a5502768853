import {
  childrenOf,
  type DataType,
  type Expression,
  type FunctionDefinition,
  type Statement,
  type Type,
  type Variable,
} from '@tercet/shader/internal';

export type Node = Statement | Expression;

export const isData = (type: Type): type is DataType => !['pointer', 'texture', 'sampler'].includes(type.kind);

/** Calls `visit` on each of the nodes and on all that is inside them. */
export function walk(nodes: readonly Node[], visit: (node: Node) => void): void {
  for (const node of nodes) {
    visit(node);
    walk(childrenOf(node), visit);
  }
}

/** A function and all that it calls, each after those that it calls. It keeps its own stack, since calls can be deep. */
export function calleesFirst(entry: FunctionDefinition): FunctionDefinition[] {
  const [opened, done] = [new Set<FunctionDefinition>(), new Set<FunctionDefinition>()];
  for (const stack = [entry]; stack.length > 0; ) {
    const definition = stack[stack.length - 1];
    if (opened.has(definition)) done.add(stack.pop() as FunctionDefinition);
    else walk(definition.body, (node) => node.kind === 'call' && stack.push(node.callee));
    opened.add(definition);
  }
  return [...done];
}

/** The variable that a node may change, and whether the part that changes may depend on an index. */
export function changedBy(node: Node): { variable: Variable; indexed: boolean } | undefined {
  if (node.kind !== 'assign' && node.kind !== 'addressOf') return undefined;
  let part = node.kind === 'assign' ? node.target : node.operand;
  let indexed = node.kind === 'addressOf';
  for (; 'base' in part; part = part.base) indexed ||= part.kind === 'index' && part.index.kind !== 'constant';
  return part.kind === 'variable' ? { variable: part.variable, indexed } : undefined;
}
