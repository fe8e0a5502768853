import { Camera2D, loadDefaultFont, loadFont, loadSvg, Scene2D, Text } from 'tercet';
import { defineView } from 'tercet/view';

// Twemoji is by Twitter and its contributors, under CC BY 4.0.
const font = [
  await loadDefaultFont(),
  await loadFont(
    new URL('../../../node_modules/twemoji-colr-font/twemoji.woff2', import.meta.url),
  ),
];

// loadSvg also takes the URL of a file.
const postcard = await loadSvg(`<svg viewBox="0 0 640 360">
  <style>.ridge { stroke: #fff3; stroke-width: 1.5; stroke-linejoin: round }</style>
  <linearGradient id="sky" x2="0" y2="1">
    <stop stop-color="#2b2a78"/>
    <stop offset=".5" stop-color="#d9578c"/>
    <stop offset=".8" stop-color="#ffc27a"/>
  </linearGradient>
  <radialGradient id="glow">
    <stop offset=".36" stop-color="#fff6d8"/>
    <stop offset=".37" stop-color="#ffe3a1" stop-opacity=".6"/>
    <stop offset="1" stop-color="#ffe3a1" stop-opacity="0"/>
  </radialGradient>
  <pattern id="stars" width="97" height="61" patternUnits="userSpaceOnUse"
    patternTransform="rotate(24)" fill="#fff9">
    <circle cx="12" cy="14" r="1.3"/><circle cx="58" cy="43" r=".8"/>
  </pattern>
  <clipPath id="card"><rect width="640" height="360" rx="26"/></clipPath>
  <symbol id="pine" viewBox="0 0 20 40">
    <path d="M10 0l6 14h-3l6 12h-4l5 10h-8v4H8v-4H0l5-10H1l6-12H4z"/>
  </symbol>
  <g clip-path="url(#card)">
    <rect width="640" height="360" fill="url(#sky)"/>
    <rect width="640" height="130" fill="url(#stars)"/>
    <circle id="sun" cx="410" cy="190" r="130" fill="url(#glow)"/>
    <path class="ridge" fill="#8a4a94"
      d="M-9 250l89-84 52 44 78-98 96 118 50-26 74 48 96-92 123 84v130H-9z"/>
    <path class="ridge" fill="#4f3480" d="M-9 290q110-70 240-18t418-24v130H-9z"/>
    <g fill="#221c50">
      <path d="M0 318q190-44 340 0t300-14v60H0z"/>
      <use href="#pine" x="36" y="212" width="52" height="104"/>
      <use href="#pine" x="92" y="238" width="36" height="72"/>
      <use href="#pine" x="556" y="232" width="48" height="96"/>
    </g>
  </g>
</svg>`);
Object.assign(postcard, { x: -320, y: -235 });

export default defineView({
  camera: new Camera2D(),
  parameters: {
    caption: 'Wish you were here 🏕️🌄',
    stickers: '🎈🦅🚀',
    sun: { type: 'float', value: 0, min: -100, max: 100 },
  },
  scene({ caption, stickers }) {
    const style = { font, anchor: 0.5 };
    const small = 'Flags 🇧🇷 🇯🇵, skin tones 👋🏽 and families 👩‍👩‍👧 come whole.';
    return new Scene2D().add(
      postcard,
      new Text(stickers, { ...style, size: 46, letterSpacing: 22, x: -150, y: -170 }),
      new Text(caption, { ...style, size: 46, weight: 700, y: 178 }),
      new Text(small, { ...style, size: 20, color: '#b4bacb', y: 232 }),
    );
  },
  update({ sun }) {
    // An element with an id is a node, which can be moved, tinted or hidden.
    const node = postcard.find('sun');
    if (node) node.y = -sun;
  },
});
