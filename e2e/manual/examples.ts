/** Turns a page's examples into modules for the type checker, in which each line keeps its number. */
import type { Block, Page } from './pages.ts';

/** What any example may use without making it. A page adds its own as `<!-- given name: Type, … -->`. */
const GIVEN = 'renderer: Renderer, scene: Scene, camera: PerspectiveCamera, canvas: HTMLCanvasElement';
const IMPORT = /^ *import [^;]*;/gm;

export const isCode = ({ language }: Block): boolean => language === 'ts' || language === 'js';

const blanked = (text: string) => text.replace(/[^\n]/g, '');

/** The last example, inside the scopes of those before it. */
function moduleOf(blocks: readonly Block[], given: string, names: ReadonlyMap<string, string>): string {
  const lines: string[] = [];
  const imported = new Map(names);
  const namespaces = new Set<string>();
  for (const { code, line } of blocks) {
    for (const [statement] of code.matchAll(IMPORT)) {
      if (statement.includes('* as')) namespaces.add(statement);
      const [, list = '', from] = statement.match(/\{([^}]*)\} from (.*);/) ?? [];
      for (const name of list.split(',')) if (name.trim()) imported.set(name.replace('type ', '').trim(), from);
    }
    const body = code
      .replace(IMPORT, blanked)
      .replace(/^( *)export (default )?/gm, (_, __, value) => (value ? 'exported = ' : ''));
    while (lines.length < line - 2) lines.push('');
    lines.push('{', ...body.trimEnd().split('\n'));
  }
  const imports = [...imported].map(([name, from]) => `import { ${name} } from ${from};`);
  return [
    ...lines,
    '}'.repeat(blocks.length),
    ...imports,
    ...namespaces,
    `declare const ${given};`,
    'declare var exported: unknown;',
  ].join('\n');
}

/** `names` are those that need no import, each with the quoted module that it comes from. */
export function exampleModule({ text, blocks }: Page, names: ReadonlyMap<string, string>): string {
  const own = [...text.matchAll(/<!-- given (.*?) -->/g)].map(([, list]) => list);
  const common = GIVEN.split(', ').filter((each) => !own.some((list) => ` ${list}`.includes(` ${each.split(' ')[0]}`)));
  return moduleOf(blocks.filter(isCode), [...common, ...own].join(', '), names);
}
