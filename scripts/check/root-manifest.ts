import { type Manifest, type Package, SCOPE, type Versions } from '../build/workspace.ts';

type Derived = Required<Pick<Manifest, 'exports' | 'dependencies' | 'peerDependencies' | 'peerDependenciesMeta'>>;

function thirdParty(parts: readonly Package[], field: 'dependencies' | 'peerDependencies'): Versions {
  const versions: Versions = {};
  for (const { folder, manifest } of parts) {
    for (const [name, range] of Object.entries(manifest[field] ?? {})) {
      if (name.startsWith(SCOPE)) continue;
      versions[name] ??= range;
      if (versions[name] !== range)
        throw new Error(`${folder} wants ${name} ${range}, another package ${versions[name]}`);
    }
  }
  return Object.fromEntries(Object.entries(versions).sort(([a], [b]) => (a < b ? -1 : 1)));
}

/** The fields of the root package.json that follow from its parts and from the files in src/. */
export function derivedFields(parts: readonly Package[], entries: readonly string[]): Derived {
  const exports: Derived['exports'] = {};
  for (const name of new Set(['index', ...entries])) {
    exports[name === 'index' ? '.' : `./${name}`] = {
      '@tercet/source': `./src/${name}.ts`,
      types: `./dist/lib/${name}.d.ts`,
      node: `./dist/node/${name}.js`,
      development: `./dist/lib/${name}.checked.js`,
      default: `./dist/lib/${name}.js`,
    };
  }
  return {
    exports: { ...exports, './package.json': './package.json' },
    dependencies: thirdParty(parts, 'dependencies'),
    peerDependencies: thirdParty(parts, 'peerDependencies'),
    peerDependenciesMeta: Object.assign({}, ...parts.map(({ manifest }) => manifest.peerDependenciesMeta)),
  };
}
