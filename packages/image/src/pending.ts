/** Images whose pixels are decoded only when something needs them. See `DeferredImages`. */
import type { RowProgram } from './row-program.ts';

export interface PendingRows {
  readonly program: RowProgram;
  /** Whoever runs the program sets this. It is absent until then. */
  isSound?: boolean;
}

/** An image is here until its `data` is first read. A copy that is made by spreading it is never here. */
export const pendingImages = /* @__PURE__ */ new WeakMap<object, PendingRows>();
