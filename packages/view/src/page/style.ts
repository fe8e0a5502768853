const STYLE = /* css */ `
.tercet-view, .tercet-sidebar {
  --_back: var(--tercet-background, #14161c);
  --_panel: var(--tercet-panel, #1b1e26);
  --_text: var(--tercet-text, #e6e8ee);
  --_accent: var(--tercet-accent, #7fb0ff);
  --_dim: color-mix(in srgb, var(--_text) 68%, var(--_panel));
  --_line: color-mix(in srgb, var(--_text) 13%, var(--_panel));
  --_bad: #ff8f87;
  --_mono: var(--tercet-mono, ui-monospace, SFMono-Regular, Menlo, Consolas, monospace);
  color: var(--_text); color-scheme: dark; accent-color: var(--_accent);
  font: 13px/18px var(--tercet-font, system-ui, sans-serif);
}
:is(.tercet-view, .tercet-sidebar), :is(.tercet-view, .tercet-sidebar) * { box-sizing: border-box; }
:is(.tercet-view, .tercet-sidebar) :focus-visible { outline: 2px solid var(--_accent); outline-offset: -2px; }
.tercet-view [hidden], :is(.tercet-sidebar, .tercet-footer, .tercet-editor, .tercet-hint):empty { display: none; }
.tercet-view {
  display: grid; height: 100%; min-height: 160px; overflow: hidden; background: var(--_back);
  grid-template: 'editor stage side' minmax(0, 1fr) 'editor status side' auto 'foot foot foot' auto / auto minmax(0, 1fr) auto;
}
.tercet-window { position: fixed; inset: 0; }

.tercet-stage { grid-area: stage; position: relative; overflow: hidden; }
.tercet-picture { position: absolute; inset: 0; user-select: none; -webkit-user-select: none; }
.tercet-picture[data-backdrop='light'] { background: #fff; }
.tercet-picture[data-backdrop='chequered'] { background: repeating-conic-gradient(#d4d6db 0 25%, #f4f5f7 0 50%) 0 0 / 20px 20px; }
.tercet-picture canvas { display: block; width: 100%; height: 100%; object-fit: contain; }
.tercet-view .tercet-picture:focus-visible { outline: none; }
.tercet-picture:focus-visible:not(.tercet-pressed)::after { content: ''; position: absolute; inset: 0; border: 1px solid var(--_accent); }
.tercet-movable { cursor: grab; touch-action: none; }
.tercet-movable:active { cursor: grabbing; }

.tercet-rate, .tercet-pending, .tercet-toast, .tercet-buttons > *, .tercet-help, .tercet-message {
  margin: 0; border: 1px solid var(--_line); border-radius: 8px;
  background: color-mix(in srgb, var(--_panel) 97%, transparent);
}
.tercet-rate, .tercet-pending, .tercet-toast, .tercet-buttons, .tercet-help, .tercet-messages { position: absolute; }
.tercet-rate { top: 12px; left: 12px; padding: 4px 10px; font: 12px/1.5 var(--_mono); pointer-events: none; }
.tercet-toast { bottom: 12px; left: 50%; translate: -50%; padding: 5px 14px; white-space: nowrap; pointer-events: none; }
.tercet-toast:empty, .tercet-pending:empty { opacity: 0; transition: none; }
/* It fades in late, so that quick work shows nothing. */
.tercet-pending {
  left: 12px; bottom: 12px; display: flex; gap: 8px; align-items: center; padding: 5px 12px 5px 9px; border-radius: 15px;
  color: var(--_dim); font-variant-numeric: tabular-nums; pointer-events: none; transition: opacity 0.2s 0.35s;
}
.tercet-pending:not(:empty)::before {
  content: ''; box-sizing: border-box; width: 12px; height: 12px; border: 2px solid var(--_line); border-radius: 50%;
  border-top-color: var(--_accent); animation: tercet-spin 0.8s steps(12) infinite;
}
@keyframes tercet-spin { to { rotate: 1turn; } }
@media (prefers-reduced-motion) { .tercet-pending:not(:empty)::before { animation: none; } }

.tercet-buttons { right: 12px; bottom: 12px; display: flex; gap: 8px; }
.tercet-buttons > *, .tercet-close {
  display: grid; place-items: center; width: 30px; height: 30px; padding: 0; border-radius: 50%;
  color: var(--_dim); font: inherit; font-weight: 600; cursor: pointer;
}
.tercet-buttons > :hover, .tercet-close:hover { color: var(--_text); }
/* The icons are clipped boxes, since a page's CSP may forbid images. */
.tercet-save::before, .tercet-close::before { content: ''; width: 14px; height: 14px; background: currentColor; }
.tercet-save::before { clip-path: path('M6.2 0h1.6v7.2l2.7-2.7 1.1 1.1L7 10.2 2.4 5.6l1.1-1.1 2.7 2.7zM1 12h12v1.6H1z'); }
.tercet-close::before { clip-path: path('M2 3.1 3.1 2 7 5.9 10.9 2 12 3.1 8.1 7 12 10.9 10.9 12 7 8.1 3.1 12 2 10.9 5.9 7z'); }
.tercet-help {
  right: 12px; bottom: 50px; display: grid; grid-template-columns: auto auto; gap: 5px 16px; padding: 14px 18px;
  max-width: calc(100% - 24px); max-height: calc(100% - 62px); overflow: auto;
}
.tercet-help dt { color: var(--_accent); font: 12px/1.5 var(--_mono); text-align: right; }
.tercet-help dd { margin: 0; }

.tercet-messages { inset: 12px 12px auto; max-height: 60%; overflow: auto; border-radius: 8px; }
.tercet-messages, .tercet-messages > * { display: grid; gap: 8px; }
.tercet-message {
  display: grid; grid-template-columns: minmax(0, 1fr) auto; align-items: start; padding: 6px 6px 6px 16px;
  line-height: 20px; white-space: pre-wrap; overflow-wrap: anywhere;
}
.tercet-headline { padding: 5px 0; }
/* Reversed, it starts scrolled to its end, where a traceback has its cause. */
.tercet-details {
  grid-area: 2 / 1 / 3 / 3; display: flex; flex-direction: column-reverse; max-height: min(240px, 30vh); margin: -5px 0 5px;
  overflow: auto; scrollbar-width: thin;
}
.tercet-error .tercet-message { border-color: var(--_bad); color: #ffdedb; background: #2b1518; font-family: var(--_mono); }
.tercet-notes .tercet-message { border-color: #d9b45f; color: #fbeccb; background: #282113; }
.tercet-close { grid-area: 1 / 2; border: 0; color: inherit; background: none; opacity: 0.7; }
.tercet-close:hover { opacity: 1; }

.tercet-sidebar { display: grid; grid-template-columns: minmax(0, 1fr); gap: 12px; align-content: start; }
.tercet-view > .tercet-sidebar {
  grid-area: side; width: 260px; padding: 16px; overflow: auto; background: var(--_panel);
  border-left: 1px solid var(--_line);
}
/* A label breaks only between words. If one of them does not fit beside the control, it takes a row of its own. */
.tercet-field { display: flex; flex-wrap: wrap; justify-content: end; gap: 3px 8px; align-items: center; }
.tercet-label { flex: auto; width: min-content; color: var(--_dim); overflow: hidden; text-overflow: ellipsis; }
.tercet-sidebar .tercet-field > :is(.tercet-text, .tercet-select, .tercet-color) { flex: 0 0 56%; }
.tercet-text, .tercet-select, .tercet-source {
  width: 100%; min-width: 0; margin: 0; padding: 5px 8px; border: 1px solid var(--_line); border-radius: 6px;
  color: inherit; background: var(--_back); font: 12px/18px var(--_mono);
}
.tercet-select { font: inherit; padding: 5px 4px; }
.tercet-text:read-only { border-color: transparent; background: none; }
.tercet-field [aria-invalid='true'] { border-color: var(--_bad); outline-color: var(--_bad) !important; color: var(--_bad); }
.tercet-hint { width: 100%; color: var(--_bad); font-size: 12px; }
.tercet-sidebar .tercet-field > .tercet-text:has(+ .tercet-slider) { flex-basis: 72px; }
.tercet-slider { width: 100%; height: 20px; margin: 0; appearance: none; background: none; cursor: pointer; }
.tercet-slider::-webkit-slider-runnable-track { height: 3px; border-radius: 2px; background: var(--_line); }
.tercet-slider::-moz-range-track { height: 3px; border-radius: 2px; background: var(--_line); }
.tercet-slider::-webkit-slider-thumb {
  appearance: none; width: 15px; height: 15px; margin-top: -6px; border-radius: 50%; background: var(--_accent);
}
.tercet-slider::-moz-range-thumb { width: 15px; height: 15px; border: 0; border-radius: 50%; background: var(--_accent); }
.tercet-check { width: 17px; height: 17px; margin: 5px 0; }
.tercet-color { display: flex; gap: 8px; align-items: center; min-width: 0; }
.tercet-swatch { flex: none; width: 29px; height: 29px; padding: 0; border: 0; background: none; cursor: pointer; }
.tercet-swatch::-webkit-color-swatch-wrapper { padding: 0; }
.tercet-swatch::-webkit-color-swatch { border: 1px solid var(--_line); border-radius: 6px; }
.tercet-swatch::-moz-color-swatch { border: 1px solid var(--_line); border-radius: 6px; }

.tercet-status {
  grid-area: status; height: 29px; padding: 5px 12px; overflow: hidden; white-space: nowrap; text-overflow: ellipsis;
  font-variant-numeric: tabular-nums; background: var(--_panel); border-top: 1px solid var(--_line);
}
.tercet-footer {
  grid-area: foot; display: flex; gap: 14px; padding: 6px 12px; overflow-x: auto; background: var(--_panel);
  border-top: 1px solid var(--_line);
}
.tercet-footer .tercet-field { flex-wrap: nowrap; flex: none; gap: 6px; white-space: nowrap; }
.tercet-footer .tercet-text { width: 104px; padding: 3px 6px; }
.tercet-footer .tercet-text:read-only { width: 48px; }
.tercet-footer .tercet-slider { width: 120px; }

.tercet-editor {
  grid-area: editor; display: grid; grid-auto-rows: minmax(0, 1fr); gap: 12px; width: min(36vw, 460px); padding: 12px;
  background: var(--_panel); border-right: 1px solid var(--_line);
}
.tercet-editor .tercet-field { display: grid; grid-template: auto minmax(0, 1fr) / 100%; align-items: stretch; gap: 6px; }
.tercet-source { padding: 10px; font-size: 13px; line-height: 1.55; resize: none; tab-size: 2; }

@media (max-width: 900px) {
  .tercet-footer { gap: 10px; }
  .tercet-footer .tercet-text { width: 88px; }
}
@media (max-width: 720px) {
  .tercet-view { grid-template: 'stage' minmax(45%, 1fr) 'status' auto 'foot' auto 'editor' auto 'side' minmax(0, auto) / 100%; }
  .tercet-view > .tercet-sidebar { width: auto; border: 0; border-top: 1px solid var(--_line); }
  .tercet-editor { width: auto; height: 150px; border: 0; }
}
/* Phones zoom in on a field whose text is smaller. */
@media (pointer: coarse) {
  .tercet-text, .tercet-select, .tercet-source { font-size: 16px; }
  .tercet-footer .tercet-text { width: 112px; }
  .tercet-footer .tercet-text:read-only { width: 56px; }
  .tercet-slider { height: 32px; }
  .tercet-buttons > *, .tercet-close { width: 40px; height: 40px; }
  .tercet-help { bottom: 60px; }
}`;

/** Marks the view's style sheet, so that a page with several views gets it only once. */
const MARK = 'tercetView';

/** Adds the style to the document or shadow tree of an element, as an adopted sheet, which every CSP allows. */
export function addStyle(element: HTMLElement): void {
  const root = element.getRootNode();
  const { adoptedStyleSheets } = root instanceof ShadowRoot ? root : document;
  if (adoptedStyleSheets.some((sheet) => MARK in sheet)) return;
  const sheet = Object.assign(new CSSStyleSheet(), { [MARK]: true });
  sheet.replaceSync(STYLE);
  adoptedStyleSheets.push(sheet);
}
