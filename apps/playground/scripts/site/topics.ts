/** Reads what each entry point of `tercet` exports. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseSync } from 'rolldown/utils';
import { API, type Symbol as TsSymbol } from 'typescript/sync';
import { readEntries } from '../../../../scripts/build/workspace.ts';
import { root } from '../../../../scripts/setup/tools.js';
import { DeclarationReader, type Described } from './declarations.ts';

/** The exports that share a page. */
export interface Topic {
  readonly title: string;
  /** What a program imports them from. */
  readonly specifier: string;
  readonly exports: readonly Described[];
}

const fileOf = (entry: string) => join(root, 'src', `${entry}.ts`);

/** The main entry point is divided by the comments in its list. Each of the others is one topic. */
function listOf(entry: string) {
  const text = readFileSync(fileOf(entry), 'utf8');
  const { module, comments } = parseSync(fileOf(entry), text);
  const specifier = entry === 'index' ? 'tercet' : `tercet/${entry}`;
  return module.staticExports
    .flatMap(({ entries }) => entries)
    .map(({ exportName, isType, start }) => {
      const heading = comments.findLast(({ end }) => end < start)?.value.trim();
      return { name: exportName.name ?? '', isType, specifier, title: (entry === 'index' && heading) || specifier };
    });
}

export function readTopics(): Topic[] {
  const entries = readEntries(root).toSorted((a, b) => Number(b === 'index') - Number(a === 'index'));
  const api = new API({ cwd: root });
  try {
    const [{ checker }] = api.createSnapshot({ openProjects: [join(root, 'tsconfig.json')] }).getProjects();
    const listed = entries.flatMap((entry) => {
      const aliases = checker.getExportsOfModule(checker.getSymbolOfSourceFile(fileOf(entry)) as TsSymbol);
      const symbols = new Map(aliases.map((alias) => [alias.name, checker.getAliasedSymbol(alias)]));
      return listOf(entry).map((each) => ({ ...each, symbol: symbols.get(each.name) as TsSymbol }));
    });
    const symbolsOf = (list: typeof listed) => new Set(list.map(({ symbol }) => symbol));
    const reader = new DeclarationReader(checker, symbolsOf(listed), symbolsOf(listed.filter(({ isType }) => !isType)));
    return [...new Set(listed.map(({ title }) => title))].map((title) => {
      const own = listed.filter((each) => each.title === title);
      return {
        title,
        specifier: own[0].specifier,
        exports: own.map(({ name, symbol }) => reader.describe(name, symbol)),
      };
    });
  } finally {
    api.close();
  }
}
