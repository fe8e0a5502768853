import { parseSync } from 'rolldown/utils';

export interface Export {
  readonly name: string;
  /** The module that the name is passed on from, as the file spells it. A name that the file declares has none. */
  readonly from?: string;
}

/** The names that a module exports. Each `export * from` counts as the name `*`. */
export function exportsOf(file: string, text: string): Export[] {
  return parseSync(file, text).module.staticExports.flatMap(({ entries }) =>
    entries.map(({ exportName, moduleRequest }) => ({
      name: exportName.name ?? (exportName.kind === 'Default' ? 'default' : '*'),
      from: moduleRequest?.value,
    })),
  );
}
