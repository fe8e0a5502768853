import { byId, h } from '../page/dom.ts';
import { type Backend, COMPARE } from './backends.ts';

/** Creates the buttons that choose a backend, and returns a function that selects one. */
export function backendSwitch(backends: readonly Backend[], onChoose: (name: string) => void): (name: string) => void {
  const choices: Backend[] = [...backends, { name: COMPARE, title: 'Compare' }];
  const inputs = choices.map(({ name, title, reason }) => {
    const input = h('input', { type: 'radio', name: 'backend', value: name, disabled: reason !== undefined });
    input.onchange = () => onChoose(name);
    byId('backends').append(h('label', { className: name, title: reason ?? '' }, input, h('span', {}, title)));
    return input;
  });
  return (name) => {
    for (const input of inputs) input.checked = input.value === name;
  };
}
