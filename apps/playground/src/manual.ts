/** The script of the manual and of the API reference: copy buttons, and the search for a name. */
import { copyOnClick } from './page/copy-button.ts';
import { byId, h } from './page/dom.ts';
import './styles/manual.css';

for (const code of document.querySelectorAll('.listing > pre')) {
  const button = h('button', { type: 'button' }, 'Copy');
  copyOnClick(button, () => code.textContent);
  code.after(button);
}

const search = document.querySelector<HTMLInputElement>('#search');
search?.addEventListener('input', () => {
  const wanted = search.value.trim().toLowerCase();
  for (const link of document.querySelectorAll<HTMLElement>('.names a'))
    link.hidden = !link.textContent.toLowerCase().includes(wanted);
});

// The list of pages is folded only where there is no room for it beside the text.
const contents = byId<HTMLDetailsElement>('contents');
const narrow = matchMedia('(max-width: 900px)');
narrow.onchange = () => contents.toggleAttribute('open', !narrow.matches);
contents.open = !narrow.matches;
if (contents.open) contents.querySelector('[aria-current]')?.scrollIntoView({ block: 'nearest' });
