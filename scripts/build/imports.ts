import { parseSync, Visitor } from 'rolldown/utils';

export interface Import {
  readonly specifier: string;
  /** Whether it is gone once the types are erased. */
  readonly typeOnly: boolean;
  /** Where the specifier stands in the text, with its quotes. */
  readonly start: number;
  readonly end: number;
  /** The line of the specifier, counted from 1. */
  readonly line: number;
}

/** Every module that a source or declaration file names, in order. Comments and strings do not count. */
export function importsOf(file: string, text: string): Import[] {
  const found: Import[] = [];
  const add = (source: { value?: unknown; start: number; end: number } | null, typeOnly: boolean) => {
    if (typeof source?.value !== 'string') return;
    const line = text.slice(0, source.start).split('\n').length;
    found.push({ specifier: source.value, typeOnly, start: source.start, end: source.end, line });
  };
  new Visitor({
    ImportDeclaration: (node) => add(node.source, node.importKind === 'type'),
    ExportAllDeclaration: (node) => add(node.source, node.exportKind === 'type'),
    ExportNamedDeclaration: (node) => add(node.source, node.exportKind === 'type'),
    ImportExpression: (node) => add(node.source, false),
    TSImportType: (node) => add(node.source, true),
  }).visit(parseSync(file, text).program);
  return found.sort((a, b) => a.start - b.start);
}

/** The text with each specifier replaced by what `replace` returns for it. */
export function rewriteImports(file: string, text: string, replace: (specifier: string) => string): string {
  return importsOf(file, text).reduceRight(
    (rest, { specifier, start, end }) => rest.slice(0, start + 1) + replace(specifier) + rest.slice(end - 1),
    text,
  );
}
