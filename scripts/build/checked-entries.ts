// Writes a checked twin of each entry point, such as index.checked.js. It exports the same names, with the functions
// and classes wrapped by src/checks. Node and a bundler's development mode load the twin.
import { readFileSync, writeFileSync } from 'node:fs';
import { join, relative, sep } from 'node:path';
import { API, type Checker, ModuleKind, ScriptTarget, SymbolFlags, type Symbol as TsSymbol } from 'typescript/sync';
import { SchemaReader } from './api-schema.ts';
import { exportsOf } from './exports.ts';

interface Context {
  readonly checker: Checker;
  readonly reader: SchemaReader;
  readonly library: string;
}

/** The path from the library's folder to the file that declares a symbol. */
const fileOf = ({ declarations }: TsSymbol, library: string) =>
  declarations[0] && relative(library, declarations[0].path).replaceAll(sep, '/');

function isError(symbol: TsSymbol, { checker }: Context): boolean {
  return checker.getDeclaredTypeOfSymbol(symbol).getProperty('stack') !== undefined;
}

/** The statements that wrap one export, if it needs any. `isValue` is false for a class whose type alone is public. */
function statementsFor(name: string, symbol: TsSymbol, isValue: boolean, context: Context): string[] {
  const { checker, reader, library } = context;
  if (symbol.flags & SymbolFlags.Class) {
    if (isError(symbol, context)) return [];
    const schema = JSON.stringify(reader.classOf(symbol));
    if (isValue) return [`export const ${name} = checker.wrapClass('${name}', plain.${name}, ${schema});`];
    return [
      `import { ${symbol.name} as ${name} } from './${fileOf(symbol, library).replace(/\.d\.ts$/, '.js')}';`,
      ...(name === 'Renderer' ? [`checker.watchFrames(${name}.prototype, 'render');`] : []),
      `checker.wrapMembers('${name}', ${name}, ${schema});`,
    ];
  }
  const signature = isValue && reader.signatureOf(checker.getTypeOfSymbol(symbol).getCallSignatures());
  // A function without parameters is wrapped too, since people guess that `webgl()` takes options.
  if (!signature || (signature.length > 0 && !signature.some(Boolean))) return [];
  return [`export const ${name} = checker.wrapFunction('${name}', plain.${name}, ${JSON.stringify(signature)});`];
}

export function writeCheckedEntries(library: string, entries: readonly string[]): void {
  const declarationsOf = (entry: string) => join(library, `${entry}.d.ts`);
  const api = new API({ cwd: library });
  try {
    const compilerOptions = { strict: true, module: ModuleKind.NodeNext, target: ScriptTarget.ES2023, types: [] };
    const snapshot = api.createSnapshot({
      createPrograms: [{ rootFiles: entries.map(declarationsOf), compilerOptions }],
    });
    const [{ checker }] = snapshot.getProjects();
    const isOurs = (symbol: TsSymbol) => !fileOf(symbol, library)?.startsWith('..');
    const context = { checker, library, reader: new SchemaReader(checker, isOurs) };
    for (const entry of entries) {
      const script = join(library, `${entry}.js`);
      const values = new Set(exportsOf(script, readFileSync(script, 'utf8')).map(({ name }) => name));
      const statements = checker
        .getExportsOfModule(checker.getSymbolOfSourceFile(declarationsOf(entry)) as TsSymbol)
        .flatMap((alias) =>
          statementsFor(alias.name, checker.getAliasedSymbol(alias), values.has(alias.name), context),
        );
      const head = [
        `// Generated from ${entry}.d.ts.`,
        "import { checker } from './checks/shared-checker.js';",
        `import * as plain from './${entry}.js';`,
        `export * from './${entry}.js';`,
      ];
      writeFileSync(join(library, `${entry}.checked.js`), `${[...head, ...statements].join('\n')}\n`);
    }
  } finally {
    api.close();
  }
}
