const NAP_MS = 0.25;

/**
 * While a read is pending, Dawn's binding polls in every turn of the event loop, which would take a whole core from the
 * driver. A short sleep in each turn gives it back.
 * @template T
 * @param {T | Promise<T>} pending
 */
export function napUntil(pending) {
  const cell = new Int32Array(new SharedArrayBuffer(4));
  let turn = setImmediate(function nap() {
    Atomics.wait(cell, 0, 0, NAP_MS);
    turn = setImmediate(nap);
  });
  return Promise.resolve(pending).finally(() => clearImmediate(turn));
}
