// The root package is installed by npm too, so it cannot name its parts as `workspace:` dependencies. This tells pnpm.
const { existsSync, readdirSync } = require('node:fs');
const { join } = require('node:path');

function readPackage(manifest) {
  if (manifest.name !== 'tercet') return manifest;
  const parts = readdirSync(join(__dirname, 'packages'))
    .map((folder) => join(__dirname, 'packages', folder, 'package.json'))
    .filter((file) => existsSync(file) && !require(file).private)
    .map((file) => [require(file).name, 'workspace:*']);
  return { ...manifest, devDependencies: { ...manifest.devDependencies, ...Object.fromEntries(parts) } };
}

module.exports = { hooks: { readPackage } };
