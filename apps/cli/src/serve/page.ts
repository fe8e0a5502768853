// The script of the page that `tercet view` and `tercet wrap` serve. The server draws, and the page holds the state.
import { mountView } from '@tercet/view/internal';
import { follower, type Link, type LiveState } from '../live/live.ts';
import { FAILURE, PARTIAL, PICTURE, REMARKS, readPackets } from './packets.ts';

const GONE = 'The command has stopped, or cannot be reached.';

/** The query string of this script's URL carries the token that every request needs. */
const route = (path: string) => path + location.search;

async function post(path: string, body: unknown, signal?: AbortSignal): Promise<Response> {
  const request = { method: 'POST', headers: { 'content-type': 'application/json' }, body: JSON.stringify(body) };
  const response = await fetch(route(path), { ...request, signal }).catch(() => Promise.reject(new Error(GONE)));
  if (!response.ok) throw new Error(await response.text());
  return response;
}

const link: Link = {
  async draw(request, { signal, partial, remark }) {
    const { body } = await post('/draw', request, signal);
    for await (const { kind, ...image } of readPackets(body as ReadableStream<Uint8Array>)) {
      if (kind === FAILURE) throw new Error(new TextDecoder().decode(image.data));
      if (kind === REMARKS) remark?.(JSON.parse(new TextDecoder().decode(image.data)));
      if (kind === PARTIAL) partial(image);
      if (kind === PICTURE) return image;
    }
    throw new Error(GONE);
  },
  frame: async (request, { signal }) => (await post('/frame', request, signal)).json(),
  normalize: async (name, text) => (await (await post('/normalize', { name, values: { [name]: text } })).json()).text,
  react: async (name, values) => (await post('/react', { name, values })).json(),
};

const { session, notices } = mountView({ address: true });
const follow = follower(session, link);
let events: EventSource | undefined;

/** A browser allows six connections to a host, so a hidden tab closes its event stream. */
function listen(): void {
  events?.close();
  if (document.hidden && events) return;
  events = new EventSource(route('/events'));
  events.onerror = () => {
    notices.error = GONE;
    notices.pending('source', undefined);
  };
  events.onopen = () => session.redraw();
  events.onmessage = ({ data }) => {
    const update: LiveState | 'stale' = JSON.parse(data);
    if (update !== 'stale') {
      notices.error = update.error;
      notices.messages.set('warnings', update.warnings?.join('\n') || undefined, 'note');
      notices.pending('source', update.opening && `Loading ${update.opening}`);
      document.title = `${update.info?.title ?? 'View'} · Tercet`;
    }
    follow(update);
  };
}

document.addEventListener('visibilitychange', listen);
listen();
