import { createRequire } from 'node:module';

/**
 * An ES module that stands for a CommonJS file, with its exports by name and as the default. Node makes these itself,
 * and Bun and Deno do not for a file that a hook has resolved.
 */
export function wrapCommonJs(path: string): string {
  const names = Object.keys(createRequire(path)(path) ?? {}).filter((name) => name !== 'default');
  const quoted = JSON.stringify(path);
  return [
    "import { createRequire } from 'node:module';",
    `const all = createRequire(${quoted})(${quoted});`,
    'export default all;',
    ...names
      .map((name) => JSON.stringify(name))
      .map((name, i) => `const v${i} = all[${name}]; export { v${i} as ${name} };`),
  ].join('\n');
}
