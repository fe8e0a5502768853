import { encodePng } from '@tercet/image';
import { artOf, imageOf, picture } from '../flat.fixture.ts';
import { loadSvg } from './load-svg.ts';

export const markup = (body, root = 'width="4" height="1"') =>
  `<svg xmlns="http://www.w3.org/2000/svg" ${root}>${body}</svg>`;

export async function pixelsOf(source, options = {}, scale = 1) {
  const svg = await loadSvg(source, options);
  svg.scale = scale;
  return picture(svg, svg.width * scale, svg.height * scale);
}

/** The picture of some elements as rows of letters. */
export const draw = async (body, root) => artOf(await pixelsOf(markup(body, root)));
export const box = (x, width, rest = '') => `<rect x="${x}" width="${width}" height="1" ${rest}/>`;
export const dataUri = (type, bytes) => `data:${type};base64,${Buffer.from(bytes).toString('base64')}`;

export const RED_BLUE_PNG = await encodePng(imageOf('rb'));

/** What each file shows, its elements, and its picture of 4×1 pixels. */
export const CASES = [
  [
    'shapes',
    '<path d="M0 0h1v1H0z" fill="red"/><polygon points="1,0 2,0 2,1 1,1"/><line x1="3" x2="4" y1=".5" y2=".5" stroke="blue"/>',
    'rk.b',
  ],
  ['units', `${box('25%', '.75pt', 'fill="red"')}<g font-size="2">${box('1em', '50%', 'fill="blue"')}</g>`, '.rbb'],
  ['transforms in order', box(0, 1, 'transform="translate(1) scale(2 1)"'), '.kk.'],
  ['a transform origin', box(0, 1, 'transform="rotate(180)" transform-origin="center"'), '...k'],
  [
    'a transform about the fill box',
    box(1, 1, 'style="transform:scale(3);transform-box:fill-box;transform-origin:center"'),
    'kkk.',
  ],
  [
    'a use, which passes on its style',
    `<defs>${box(0, 1, 'id="a"')}</defs><use href="#a" fill="red"/><use xlink:href="#a" x="2"/>`,
    'r.k.',
  ],
  [
    'a symbol, fitted and cut',
    `<symbol id="a" viewBox="0 0 9 9"><rect x="-99" width="999" height="9"/></symbol><use href="#a" x="1" width="2" height="1"/>`,
    '.kk.',
  ],
  ['an inner viewport, aligned', `<svg viewBox="0 0 1 1" preserveAspectRatio="xMaxYMid">${box(0, 1)}</svg>`, '...k'],
  ['a switch', `<switch>${box(0, 1, 'systemLanguage="fr"')}${box(1, 1)}${box(2, 1)}</switch>`, '.k..'],
  [
    'hidden elements',
    `<g visibility="hidden">${box(0, 1)}${box(1, 1, 'visibility="visible"')}</g>${box(2, 1, 'display="none"')}`,
    '.k..',
  ],
  [
    'the cascade',
    `<style>#a{fill:red} g>.b{fill:blue} rect{fill:lime} .c{fill:yellow!important}</style><g>${box(0, 1, 'id="a" class="b"')}${box(1, 1, 'class="b" fill="red"')}${box(2, 1, 'style="FILL: white"')}${box(3, 1, 'class="c" style="fill:red"')}</g>`,
    'rbwy',
  ],
  [
    'CSS variables',
    `<style>:root{--a:red}</style>${box(0, 1, 'fill="var(--a)"')}${box(1, 1, 'fill="var(--b, blue)"')}`,
    'rb..',
  ],
  [
    'a gradient from a template',
    `<linearGradient id="a"><stop offset=".5" stop-color="red"/><stop offset="50%" stop-color="blue"/></linearGradient><linearGradient id="b" href="#a" x2=".5" spreadMethod="reflect"/>${box(0, 4, 'fill="url(#b)"')}`,
    'rbbr',
  ],
  ['a fallback paint', box(0, 1, 'fill="url(#none) red"'), 'r...'],
  [
    'a pattern',
    `<pattern id="a" x="1" width="2" height="1" patternUnits="userSpaceOnUse">${box(0, 1, 'fill="red"')}</pattern>${box(0, 4, 'fill="url(#a)"')}`,
    '.r.r',
  ],
  [
    'a pattern of one tile',
    `<pattern id="a" width="1" height="1">${box(1, 9, 'fill="red"')}</pattern>${box(1, 2, 'fill="url(#a)"')}`,
    '..r.',
  ],
  ['dashes by pathLength', '<path d="M0 .5H4" stroke="red" pathLength="100" stroke-dasharray="50 25"/>', 'rr.r'],
  [
    'paint order',
    '<rect x="1" y="-5" width="9" height="9" fill="red" stroke="blue" stroke-width="2" paint-order="stroke"/>',
    'brrr',
  ],
  [
    'markers that turn',
    '<marker id="a" orient="auto-start-reverse" overflow="visible"><rect y="-.5" width="1" height="1" fill="context-fill"/></marker><path d="M1 .5H3" fill="red" marker-start="url(#a)" marker-end="url(#a)"/>',
    'r..r',
  ],
  [
    'a clip of two shapes',
    `<clipPath id="a">${box(0, 1, 'fill="none"')}${box(2, 1)}</clipPath>${box(0, 4, 'clip-path="url(#a)"')}`,
    'k.k.',
  ],
  [
    'a clip in shares of the bounds',
    `<clipPath id="a" clipPathUnits="objectBoundingBox">${box(0.5, 1)}</clipPath>${box(1, 2, 'clip-path="url(#a)"')}`,
    '..k.',
  ],
  [
    'a mask by luminance',
    `<mask id="a">${box(0, 3, 'fill="white"')}${box(1, 1)}</mask>${box(0, 4, 'fill="red" mask="url(#a)"')}`,
    'r.r.',
  ],
  ['a blend mode', `${box(0, 2, 'fill="red"')}${box(1, 2, 'fill="lime" style="mix-blend-mode:screen"')}`, 'ryg.'],
  ['a shadow', box(0, 2, 'style="filter:drop-shadow(1px 0 blue)"'), 'kkb.'],
  [
    'a shadow from primitives, which turns with its element',
    `<filter id="a" width="4"><feFlood flood-color="red"/><feComposite in2="SourceAlpha" operator="in"/><feOffset dx="2"/><feMerge><feMergeNode/><feMergeNode in="SourceGraphic"/></feMerge></filter>${box(0, 1, 'filter="url(#a)" transform="rotate(180 2 .5)"')}`,
    '.r.k',
  ],
  [
    'a flood, which fills its region',
    `<filter id="a" x="-1" y="0" width="3" height="1"><feFlood flood-color="blue"/></filter>${box(1, 1, 'filter="url(#a)"')}`,
    'bbb.',
  ],
  [
    'an image',
    `<image width="4" height="1" preserveAspectRatio="none" image-rendering="pixelated" href="${dataUri('image/png', RED_BLUE_PNG)}"/>`,
    'rrbb',
  ],
  [
    'an SVG image',
    `<image x="1" href="${dataUri('image/svg+xml', markup(box(0, 9), 'width="2" height="1"'))}"/>`,
    '.kk.',
  ],
];
