/** Turns a TypeScript module into the body of a function. Every line keeps its number. */
import { type Node, type Program, parse } from 'acorn';
import { simple } from 'acorn-walk';
import MagicString from 'magic-string';
import { transform } from 'sucrase';
import { guardScript } from '../loops/guard-script.ts';
import type { LoopLimits } from '../loops/limits.ts';

export interface Import {
  readonly specifier: string;
  readonly names: readonly string[];
  readonly line: number;
}

export interface Transpiled {
  /** CommonJS, which may use `await` at its top level. */
  readonly code: string;
  readonly imports: readonly Import[];
}

export interface TranspileOptions {
  readonly limits: LoopLimits;
  /** The URL that stands for `new URL(path, import.meta.url)`, by path. */
  readonly assets: ReadonlyMap<string, string>;
}

const lineOf = (node: Node) => node.loc?.start.line ?? 0;

function importsOf(program: Program): Import[] {
  const imports: Import[] = [];
  const add = (source: Node | null | undefined, names: string[] = []) => {
    if (source && 'value' in source) imports.push({ specifier: String(source.value), names, line: lineOf(source) });
  };
  simple(program, {
    ImportDeclaration: ({ source, specifiers }) =>
      add(
        source,
        specifiers.flatMap((each) => ('imported' in each && 'name' in each.imported ? [each.imported.name] : [])),
      ),
    ImportExpression: ({ source }) => add(source),
    ExportAllDeclaration: ({ source }) => add(source),
    ExportNamedDeclaration: ({ source }) => add(source),
  });
  return imports;
}

/** A function has no `import.meta`, and the site keeps its files under other names than a project does. */
function replaceUrls(program: Program, output: MagicString, assets: TranspileOptions['assets']): void {
  simple(program, {
    MetaProperty({ meta, start, end }) {
      if (meta.name === 'import') output.update(start, end, '({ url: document.baseURI })');
    },
    Literal({ value, start, end }) {
      const url = assets.get(String(value));
      if (url) output.update(start, end, JSON.stringify(url));
    },
  });
}

/** Words a parser's error as `file:line:column: cause`. Both parsers end their message with the place. */
function located(error: unknown, file: string, firstColumn: number): unknown {
  const [, cause, line, column] = /^(.*) \((\d+):(\d+)\)$/s.exec((error as Error).message) ?? [];
  return cause ? new SyntaxError(`${file}:${line}:${Number(column) + 1 - firstColumn}: ${cause}`) : error;
}

function attempt<Result>(file: string, firstColumn: number, step: () => Result): Result {
  try {
    return step();
  } catch (error) {
    throw located(error, file, firstColumn);
  }
}

/** Types are erased, and not checked. */
export function transpile(file: string, text: string, { limits, assets }: TranspileOptions): Transpiled {
  const script = attempt(
    file,
    1,
    () => transform(text, { transforms: ['typescript'], disableESTransforms: true }).code,
  );
  const program = attempt(file, 0, () =>
    parse(script, { ecmaVersion: 'latest', sourceType: 'module', locations: true }),
  );
  const output = new MagicString(script);
  replaceUrls(program, output, assets);
  guardScript(program, output, file, limits);
  const { code } = transform(String(output), { transforms: ['imports'], disableESTransforms: true });
  return { code, imports: importsOf(program) };
}
