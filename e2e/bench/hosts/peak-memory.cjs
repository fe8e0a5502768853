const { existsSync, readFileSync } = require('node:fs');

/** In MiB. On Linux `maxRSS` starts from what the parent held, so it would hide a small process behind a large one. */
exports.peakMemory = () => {
  const status = existsSync('/proc/self/status') ? readFileSync('/proc/self/status', 'utf8') : '';
  return Number(/VmHWM:\s*(\d+)/.exec(status)?.[1] ?? process.resourceUsage().maxRSS) / 1024;
};
