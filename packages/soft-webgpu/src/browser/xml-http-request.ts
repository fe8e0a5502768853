import { messageOf } from '@tercet/files/internal';
import { fire, HandlerTarget, ProgressEvent } from './events.ts';

const STATES = { UNSENT: 0, OPENED: 1, HEADERS_RECEIVED: 2, LOADING: 3, DONE: 4 } as const;

async function bodyOf(response: Response, type: XMLHttpRequestResponseType): Promise<unknown> {
  if (type === 'arraybuffer') return response.arrayBuffer();
  if (type === 'blob') return response.blob();
  return type === 'json' ? response.json().catch(() => null) : response.text();
}

/** Babylon.js loads files with it. It runs on `fetch`, so it is asynchronous only, and tells of progress once. */
export class XMLHttpRequest extends HandlerTarget {
  static {
    Object.assign(XMLHttpRequest, STATES);
    Object.assign(XMLHttpRequest.prototype, STATES);
  }

  readyState: number = STATES.UNSENT;
  status = 0;
  statusText = '';
  response: unknown = null;
  responseType: XMLHttpRequestResponseType = '';
  responseURL = '';
  /** In milliseconds. 0 is no limit. */
  timeout = 0;
  #request = { method: '', url: '', headers: new Headers() };
  #responseHeaders = new Headers();
  #sending: AbortController | undefined;

  get responseText(): string {
    return typeof this.response === 'string' ? this.response : '';
  }

  open(method: string, url: string | URL, isAsynchronous = true): void {
    if (!isAsynchronous) throw new DOMException('A request cannot be synchronous here.', 'NotSupportedError');
    this.#request = { method, url: `${url}`, headers: new Headers() };
    this.#enter(STATES.OPENED);
  }

  setRequestHeader(name: string, value: string): void {
    this.#request.headers.append(name, value);
  }

  getResponseHeader(name: string): string | null {
    return this.#responseHeaders.get(name);
  }

  getAllResponseHeaders(): string {
    return [...this.#responseHeaders].map(([name, value]) => `${name}: ${value}\r\n`).join('');
  }

  send(body?: BodyInit | null): void {
    const sending = new AbortController();
    this.#sending = sending;
    const timer = this.timeout > 0 ? setTimeout(() => this.#end(sending, 'timeout'), this.timeout) : undefined;
    this.#receive(sending, body)
      .catch((error) => this.#end(sending, 'error', { statusText: messageOf(error) }))
      .finally(() => clearTimeout(timer));
  }

  abort(): void {
    if (this.#sending) this.#end(this.#sending, 'abort');
  }

  async #receive(sending: AbortController, body: BodyInit | null | undefined): Promise<void> {
    const { method, url, headers } = this.#request;
    const response = await fetch(url, { method, headers, body, signal: sending.signal });
    const content = await bodyOf(response, this.responseType);
    this.#responseHeaders = response.headers;
    const { status, statusText, url: responseURL } = response;
    this.#end(sending, 'load', { status, statusText, responseURL, response: content });
  }

  #end(sending: AbortController, outcome: string, result?: Partial<XMLHttpRequest>): void {
    if (this.#sending !== sending) return;
    this.#sending = undefined;
    sending.abort();
    Object.assign(this, result);
    const total = Number(this.getResponseHeader('content-length'));
    const progress = { lengthComputable: total > 0, loaded: total, total };
    if (outcome === 'load') this.dispatchEvent(new ProgressEvent('progress', progress));
    this.#enter(STATES.DONE);
    for (const type of [outcome, 'loadend']) this.dispatchEvent(new ProgressEvent(type, progress));
  }

  #enter(state: number): void {
    this.readyState = state;
    fire(this, 'readystatechange');
  }
}
