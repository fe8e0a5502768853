import { loadSvg } from 'tercet';
import { backdrop, flat } from './props.ts';

const drawing = (about: string, body: string) =>
  flat(about, async () => ({ nodes: [backdrop(), await loadSvg(`<svg viewBox="0 0 200 150">${body}</svg>`)] }));

export const svgPaints = drawing(
  'An SVG file with CSS, a symbol, a gradient, a turned pattern, markers and text.',
  `<style>.line { fill: none; stroke: gold; stroke-width: 3; marker: url(#arrow) } use + use { fill: tomato }</style>
  <radialGradient id="glow" fx=".3" fy=".3"><stop stop-color="#fff"/><stop offset="1" stop-color="#c026d3"/></radialGradient>
  <pattern id="dots" width="12" height="12" patternUnits="userSpaceOnUse" patternTransform="rotate(20)">
    <circle cx="6" cy="6" r="4" fill="cyan"/></pattern>
  <marker id="arrow" viewBox="0 0 10 10" refX="5" refY="5" orient="auto" markerWidth="4" markerHeight="4">
    <path d="M0 0 10 5 0 10z" fill="context-stroke"/></marker>
  <symbol id="star" viewBox="-10 -10 20 20"><path d="M0-10 6 8-9-3H9L-6 8z"/></symbol>
  <circle cx="36" cy="38" r="28" fill="url(#glow)"/>
  <rect x="74" y="10" width="56" height="56" rx="10" fill="url(#dots)" stroke="white"/>
  <g fill="white"><use href="#star" x="136" y="6" width="36" height="36"/><use href="#star" x="160" y="34" width="36" height="36"/></g>
  <path class="line" d="M14 104Q40 60 70 96T130 92L184 82"/>
  <text x="100" y="138" font-size="22" text-anchor="middle" fill="white">Any <tspan font-weight="bold" fill="url(#glow)">zoom</tspan></text>`,
);

export const svgEffects = drawing(
  'An SVG file with a clip, a mask, group opacity, a blend mode, a blur and a drop shadow.',
  `<linearGradient id="fade"><stop stop-color="#fff"/><stop offset="1"/></linearGradient>
  <clipPath id="round"><circle cx="26" cy="26" r="26"/></clipPath>
  <mask id="half"><rect width="52" height="52" fill="url(#fade)"/></mask>
  <filter id="soft"><feGaussianBlur stdDeviation="2"/></filter>
  <filter id="shadow" width="150%" height="150%"><feDropShadow dx="4" dy="5" flood-opacity=".7"/></filter>
  <defs><g id="pair"><rect width="36" height="36" fill="gold"/><rect x="16" y="16" width="36" height="36" fill="crimson"/></g></defs>
  <use href="#pair" x="8" y="12" clip-path="url(#round)"/>
  <use href="#pair" x="74" y="12" mask="url(#half)"/>
  <use href="#pair" x="140" y="12" opacity=".6"/>
  <use href="#pair" x="8" y="84"/><circle cx="34" cy="110" r="20" fill="white" style="mix-blend-mode: difference"/>
  <use href="#pair" x="74" y="84" filter="url(#soft)"/>
  <use href="#pair" x="136" y="82" filter="url(#shadow)"/>`,
);
