import { typeName } from './check/checked-type.ts';
import type { EntryPoint, Shader } from './ir/shader.ts';
import { type Token, tokenize } from './syntax/lexer.ts';

/** An entry point that has been made an ordinary function, so that WGSL which is added to its source can call it. */
export interface CallableEntry {
  /** The whole module. Every line and column is where it was. */
  readonly source: string;
  /** The name of the struct that it returns, if it returns one. */
  readonly resultStruct: string | undefined;
  /** The WGSL of a call, given an expression for each of the entry point's `inputs`. */
  call(inputs: readonly string[]): string;
}

/** The tokens of a function's declaration up to its body, with the attributes before it. */
function headOf(tokens: readonly Token[], name: string): Token[] {
  const keyword = tokens.findIndex(({ text }, i) => text === 'fn' && tokens[i + 1].text === name);
  const before = tokens.findLastIndex(({ text }, i) => i < keyword && (text === ';' || text === '}'));
  const body = tokens.findIndex(({ text }, i) => i > keyword && text === '{');
  return tokens.slice(before + 1, body);
}

/** The tokens of every attribute but `@diagnostic`, which is the only one that an ordinary function may keep. */
function stageAttributes(head: readonly Token[]): Token[] {
  return head.flatMap(({ text }, start) => {
    if (text !== '@' || head[start + 1].text === 'diagnostic') return [];
    let end = start + 2;
    for (let depth = 0; depth > 0 || head[end].text === '('; end++) {
      depth += Number(head[end].text === '(') - Number(head[end].text === ')');
    }
    return head.slice(start, end);
  });
}

export function callableEntry(shader: Shader, { name, definition }: EntryPoint): CallableEntry {
  let { source } = shader;
  for (const { at, text } of stageAttributes(headOf(tokenize(source), name))) {
    source = source.slice(0, at) + ' '.repeat(text.length) + source.slice(at + text.length);
  }
  return {
    source,
    resultStruct: definition.result?.kind === 'struct' ? typeName(definition.result) : undefined,
    call(inputs) {
      const left = [...inputs];
      const args = definition.parameters.map(({ type }) =>
        type.kind === 'struct' ? `${typeName(type)}(${left.splice(0, type.members.length).join(', ')})` : left.shift(),
      );
      return `${name}(${args.join(', ')})`;
    },
  };
}
