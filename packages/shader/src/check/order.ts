import { fail } from '../errors/shader-error.ts';
import type { Declaration } from '../syntax/ast.ts';

/**
 * Lists the `wanted` declarations, each after those that it uses. It keeps its own stack, since a chain of uses may be
 * long.
 */
export function dependencyOrder(declarations: readonly Declaration[], wanted = declarations): Set<Declaration> {
  const byName = new Map<string, Declaration>();
  for (const declaration of declarations) {
    if (declaration.kind === 'const_assert') continue;
    if (byName.has(declaration.name)) fail('name', declaration.at, `'${declaration.name}' is already declared`);
    byName.set(declaration.name, declaration);
  }
  const ordered = new Set<Declaration>();
  const started = new Set<Declaration>();
  for (const first of wanted) {
    const stack = started.has(first) ? [] : [{ declaration: first, next: 0 }];
    for (let top = stack.at(-1); top; top = stack.at(-1)) {
      started.add(top.declaration);
      const word = top.declaration.references[top.next++];
      if (!word) {
        ordered.add(top.declaration);
        stack.pop();
        continue;
      }
      const used = byName.get(word.name);
      if (!used || ordered.has(used)) continue;
      if (started.has(used)) {
        const cause = used.kind === 'fn' ? 'calls itself, and WGSL has no recursion' : 'depends on itself';
        fail('name', word.at, `'${word.name}' ${cause}`);
      }
      stack.push({ declaration: used, next: 0 });
    }
  }
  return ordered;
}
