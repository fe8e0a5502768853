/**
 * All devices share this registry, and it is never collected. In Node 20, collecting a registry that has callbacks
 * waiting stops those of every other registry in the process, for good.
 */
const registry = new FinalizationRegistry<() => void>((callback) => callback());

/** Nothing that `callback` can reach may refer to `target`, which then would never be collected. */
export function whenCollected(target: object, callback: () => void): void {
  registry.register(target, callback, target);
}

export function cancelWhenCollected(target: object): void {
  registry.unregister(target);
}
