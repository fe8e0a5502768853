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
  grid-template: 'editor stage side' minmax(0, 1fr) 'foot foot foot' auto / auto minmax(0, 1fr) auto;
}
.tercet-window { position: fixed; inset: 0; }

.tercet-stage { grid-area: stage; position: relative; overflow: hidden; }
.tercet-picture { position: absolute; inset: 0; user-select: none; -webkit-user-select: none; }
.tercet-picture canvas { display: block; width: 100%; height: 100%; object-fit: contain; }
.tercet-view .tercet-picture:focus-visible { outline: none; }
.tercet-picture:focus-visible::after { content: ''; position: absolute; inset: 0; border: 1px solid var(--_accent); }
.tercet-movable { cursor: grab; touch-action: none; }
.tercet-movable:active { cursor: grabbing; }

.tercet-busy { position: absolute; inset: 0 0 auto; height: 2px; background: var(--_accent); opacity: 0; }
[aria-busy='true'] > .tercet-busy { opacity: 1; transition: opacity 0.3s 0.4s; }
.tercet-rate, .tercet-toast, .tercet-ask, .tercet-help, .tercet-error {
  position: absolute; margin: 0; border: 1px solid var(--_line); border-radius: 8px;
  background: color-mix(in srgb, var(--_panel) 94%, transparent);
}
.tercet-rate { top: 12px; left: 12px; padding: 4px 10px; font: 12px/1.5 var(--_mono); pointer-events: none; }
.tercet-toast { bottom: 16px; left: 50%; translate: -50%; padding: 6px 14px; white-space: nowrap; pointer-events: none; }
.tercet-toast:empty { opacity: 0; }
.tercet-ask {
  right: 12px; bottom: 12px; width: 30px; height: 30px; padding: 0; border-radius: 50%;
  color: var(--_dim); font: inherit; font-weight: 600; cursor: pointer;
}
.tercet-ask:hover { color: var(--_text); }
.tercet-help {
  right: 12px; bottom: 50px; display: grid; grid-template-columns: auto auto; gap: 5px 16px; padding: 14px 18px;
  max-width: calc(100% - 24px); max-height: calc(100% - 62px); overflow: auto;
}
.tercet-help dt { color: var(--_accent); font: 12px/1.5 var(--_mono); text-align: right; }
.tercet-help dd { margin: 0; }
.tercet-error {
  inset: 12px 12px auto; max-height: 60%; padding: 12px 16px; overflow: auto; border-color: var(--_bad);
  color: #ffdedb; background: #2b1518f2; font: 13px/1.5 var(--_mono); white-space: pre-wrap; overflow-wrap: anywhere;
}

.tercet-sidebar { display: grid; gap: 12px; align-content: start; }
.tercet-view > .tercet-sidebar {
  grid-area: side; width: 260px; padding: 16px; overflow: auto; background: var(--_panel);
  border-left: 1px solid var(--_line);
}
.tercet-field { display: grid; grid-template-columns: minmax(0, 1fr) 56%; gap: 3px 8px; align-items: center; }
.tercet-label { color: var(--_dim); overflow-wrap: anywhere; }
.tercet-text, .tercet-select, .tercet-source {
  width: 100%; min-width: 0; margin: 0; padding: 5px 8px; border: 1px solid var(--_line); border-radius: 6px;
  color: inherit; background: var(--_back); font: 12px/18px var(--_mono);
}
.tercet-select { font: inherit; padding: 5px 4px; }
.tercet-text:read-only { border-color: transparent; background: none; }
.tercet-field [aria-invalid='true'] { border-color: var(--_bad); outline-color: var(--_bad) !important; color: var(--_bad); }
.tercet-hint { grid-column: 1 / -1; color: var(--_bad); font-size: 12px; }
.tercet-field:has(.tercet-slider) { grid-template-columns: minmax(0, 1fr) 72px; }
.tercet-slider { grid-column: 1 / -1; width: 100%; height: 20px; margin: 0; appearance: none; background: none; cursor: pointer; }
.tercet-slider::-webkit-slider-runnable-track { height: 3px; border-radius: 2px; background: var(--_line); }
.tercet-slider::-moz-range-track { height: 3px; border-radius: 2px; background: var(--_line); }
.tercet-slider::-webkit-slider-thumb {
  appearance: none; width: 15px; height: 15px; margin-top: -6px; border-radius: 50%; background: var(--_accent);
}
.tercet-slider::-moz-range-thumb { width: 15px; height: 15px; border: 0; border-radius: 50%; background: var(--_accent); }
.tercet-check { justify-self: end; width: 17px; height: 17px; margin: 5px 0; }
.tercet-field:has(.tercet-swatch) { grid-template-columns: minmax(0, 1fr) 90px 29px; }
.tercet-swatch { width: 29px; height: 29px; padding: 0; border: 0; background: none; cursor: pointer; }
.tercet-swatch::-webkit-color-swatch-wrapper { padding: 0; }
.tercet-swatch::-webkit-color-swatch { border: 1px solid var(--_line); border-radius: 6px; }
.tercet-swatch::-moz-color-swatch { border: 1px solid var(--_line); border-radius: 6px; }

.tercet-footer {
  grid-area: foot; display: flex; gap: 14px; padding: 6px 12px; overflow-x: auto; background: var(--_panel);
  border-top: 1px solid var(--_line);
}
.tercet-footer .tercet-field { display: flex; flex: none; gap: 6px; white-space: nowrap; }
.tercet-footer .tercet-text { width: 104px; padding: 3px 6px; }
.tercet-footer .tercet-text:read-only { width: 48px; }
.tercet-footer .tercet-slider { width: 120px; }

.tercet-editor {
  grid-area: editor; display: grid; grid-auto-rows: minmax(0, 1fr); gap: 12px; width: min(36vw, 460px); padding: 12px;
  background: var(--_panel); border-right: 1px solid var(--_line);
}
.tercet-editor .tercet-field { grid-template: auto minmax(0, 1fr) / 100%; align-items: stretch; gap: 6px; }
.tercet-source { padding: 10px; font-size: 13px; line-height: 1.55; resize: none; tab-size: 2; }

@media (max-width: 720px) {
  .tercet-view { grid-template: 'stage' minmax(45%, 1fr) 'foot' auto 'editor' auto 'side' minmax(0, auto) / 100%; }
  .tercet-view > .tercet-sidebar { width: auto; border: 0; border-top: 1px solid var(--_line); }
  .tercet-editor { width: auto; height: 150px; border: 0; }
}
/* Phones zoom in on a field whose text is smaller. */
@media (pointer: coarse) {
  .tercet-text, .tercet-select, .tercet-source { font-size: 16px; }
  .tercet-field:has(.tercet-swatch) { grid-template-columns: minmax(0, 1fr) 110px 29px; }
  .tercet-slider { height: 32px; }
  .tercet-ask { width: 40px; height: 40px; }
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
