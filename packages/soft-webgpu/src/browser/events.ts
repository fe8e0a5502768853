/** An event target that also calls the handler in a property such as `onload`. */
export class HandlerTarget extends EventTarget {
  override dispatchEvent(event: Event): boolean {
    const handler = (this as Record<string, unknown>)[`on${event.type}`];
    // As a listener, the handler sees the event's `target`.
    const listener = typeof handler === 'function' ? handler.bind(this) : undefined;
    if (listener) this.addEventListener(event.type, listener, { once: true });
    return super.dispatchEvent(event);
  }

  /** Node 20 ignores a bare `true` for `capture` here, and would keep the listener. */
  override removeEventListener(...[type, listener, options]: Parameters<EventTarget['removeEventListener']>): void {
    super.removeEventListener(type, listener, typeof options === 'boolean' ? { capture: options } : options);
  }
}

/** Sends an event that has the members of `details` too. */
export function fire(target: EventTarget, type: string, details?: object): void {
  target.dispatchEvent(Object.assign(new Event(type), details));
}

export class ProgressEvent extends Event {
  readonly lengthComputable: boolean;
  readonly loaded: number;
  readonly total: number;

  constructor(type: string, init: ProgressEventInit = {}) {
    super(type, init);
    this.lengthComputable = init.lengthComputable ?? false;
    this.loaded = init.loaded ?? 0;
    this.total = init.total ?? 0;
  }
}

/** PixiJS sends itself one every few frames, to find what has moved under the pointer. */
export class MouseEvent extends Event {
  readonly clientX: number;
  readonly clientY: number;
  readonly button: number;
  readonly buttons: number;

  constructor(type: string, init: MouseEventInit = {}) {
    super(type, init);
    this.clientX = init.clientX ?? 0;
    this.clientY = init.clientY ?? 0;
    this.button = init.button ?? 0;
    this.buttons = init.buttons ?? 0;
  }
}
