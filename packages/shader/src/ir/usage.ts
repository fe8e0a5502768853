import type { Block, Expression, FunctionDefinition, Statement, Variable } from './nodes.ts';

/** The statements and expressions directly inside one, in the order that they run. */
export function childrenOf(node: Statement | Expression): readonly (Statement | Expression)[] {
  if ('args' in node) return node.args;
  if ('operand' in node) return [node.operand];
  if ('base' in node) return node.kind === 'index' ? [node.base, node.index] : [node.base];
  switch (node.kind) {
    case 'binary':
      return [node.left, node.right];
    case 'assign':
      return [node.target, node.value];
    case 'block':
      return node.body;
    case 'if':
      return [node.condition, ...node.accept, ...node.reject];
    case 'switch':
      return [node.selector, ...node.clauses.flatMap(({ body }): Block => body)];
    case 'loop':
      return [...node.body, ...node.continuing, ...(node.breakIf ? [node.breakIf] : [])];
    default:
      return 'value' in node && node.value ? [node.value] : [];
  }
}

export const isGlobal = ({ kind }: Variable): boolean => kind !== 'let' && kind !== 'var' && kind !== 'parameter';

export interface Usage {
  /** The variables of the module that are named, even in code that never runs. */
  readonly globals: ReadonlySet<Variable>;
  readonly discards: boolean;
}

/** What an entry point uses, itself or in the functions that it calls. A binding is used if its `variable` is listed. */
export function usageOf({ definition }: { readonly definition: FunctionDefinition }): Usage {
  const globals = new Set<Variable>();
  const functions = new Set<FunctionDefinition>([definition]);
  let discards = false;
  const visit = (node: Statement | Expression): void => {
    if (node.kind === 'call') functions.add(node.callee);
    if (node.kind === 'discard') discards = true;
    if (node.kind === 'variable' && isGlobal(node.variable)) globals.add(node.variable);
    childrenOf(node).forEach(visit);
  };
  for (const { body } of functions) body.forEach(visit);
  return { globals, discards };
}
