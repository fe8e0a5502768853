import { addressFields, queryOf, restoreAddress } from '../session/address.ts';
import type { Session } from '../session/session.ts';
import type { Notices } from './notices.ts';

/** Milliseconds between writes to the address. Browsers limit how often it may change. */
const WRITE_INTERVAL = 350;

/** Keeps a view's camera and edited parameters in the page's address, after the `#`, until the signal is aborted. */
export function keepInAddress(session: Session, notices: Notices, signal: AbortSignal): void {
  let resting: ReturnType<typeof setTimeout> | undefined;
  let isBehind = false;
  const read = () => {
    const unfit = restoreAddress(session, new URLSearchParams(location.hash.slice(1)));
    const note = `The address holds values that do not fit this view: ${unfit.join(', ')}`;
    notices.messages.set('address', unfit.length > 0 ? note : undefined, 'note');
  };
  const write = () => {
    const query = queryOf(addressFields(session));
    isBehind = false;
    if (signal.aborted || query === location.hash.slice(1)) return;
    history.replaceState(history.state, '', query ? `#${query}` : location.pathname + location.search);
    clearTimeout(resting);
    resting = setTimeout(() => {
      resting = undefined;
      if (isBehind) write();
    }, WRITE_INTERVAL);
  };
  const remember = () => {
    isBehind = true;
    if (resting === undefined) queueMicrotask(() => isBehind && write());
  };
  const follow = () => {
    session.revert();
    read();
  };
  // Until the first source is open there is nothing to apply the address to, so it is left as it is.
  const stopWaiting = session.on('source', () => {
    stopWaiting();
    read();
    session.on('change', remember);
    addEventListener('hashchange', follow, { signal });
    // The last change must be in the address before the user can copy it or reload.
    for (const name of ['pointerup', 'change', 'blur', 'beforeunload'])
      addEventListener(name, () => isBehind && write(), { signal });
  });
}
