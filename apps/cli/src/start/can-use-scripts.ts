/** Flags that have other processes draw. Those are started from the modules. */
const OTHER_PROCESSES = /^--(out-dir|queue|timeout)\b/;
const USER_MODULE = /\.m?[jt]s$/i;

/** The scripts `require` packages that are ES modules. Some versions of Node cannot, and a few print a warning. */
function requiresModules(): boolean {
  const { versions, features, version } = process;
  return !versions.bun && !versions.deno && features.require_module && !/^v(22\.12|23\.[0-4])\./.test(version);
}

/**
 * Whether the command may run from its build as scripts, which starts sooner. That build is a second copy of the library,
 * so it cannot draw a user's module, whose classes come from the first.
 */
export function canUseScripts([command, ...rest]: readonly string[]): boolean {
  if (!requiresModules()) return false;
  const drawsHere = !rest.some((argument) => OTHER_PROCESSES.test(argument) || USER_MODULE.test(argument));
  return (command === 'render' || command === 'thumbnail') && drawsHere;
}
