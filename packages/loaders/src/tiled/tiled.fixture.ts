import { encodePng } from '@tercet/image';
import { Camera2D } from '@tercet/scene';
import { artOf, imageOf, picture } from '../flat.fixture.ts';
import { loadTiledMap } from '../index.ts';
import { bytesOf } from '../model/model.fixture.ts';

export const DOTS = '<tileset firstgid="1" tilewidth="1" tileheight="1"><image source="dots.png"/></tileset>';

const FILES = { 'dots.png': await encodePng(imageOf('rgb ywk')), 'sets/card.png': await encodePng(imageOf('rg by')) };

export const tmx = (body, attributes = 'width="3" height="2"') =>
  `<?xml version="1.0" encoding="UTF-8"?>\n<map tilewidth="1" tileheight="1" ${attributes}>\n${body}\n</map>\n`;

export const layer = (data, attributes = 'encoding="csv"') =>
  `<layer name="a" width="3" height="2"><data ${attributes}>\n${data}\n</data></layer>`;

export function load(content, files = {}, options = {}) {
  const asBytes = (each) =>
    bytesOf(typeof each === 'string' || each instanceof Uint8Array ? each : JSON.stringify(each));
  const set = Object.fromEntries(Object.entries({ ...FILES, ...files }).map(([path, each]) => [path, asBytes(each)]));
  return loadTiledMap(asBytes(content), { name: 'a.tmx', files: set, filter: 'nearest', ...options });
}

/** The whole of a map, in letters. */
export async function art(loading, time = 0) {
  const map = await loading;
  const camera = new Camera2D().frame(map.bounds, map.bounds);
  return artOf(await picture(map, map.bounds.width, map.bounds.height, { camera, time }));
}

/** A Zstandard frame with one block that is stored as it is. */
export const zstdOf = (bytes) =>
  Buffer.from([0x28, 0xb5, 0x2f, 0xfd, 0x20, bytes.length, (bytes.length << 3) | 1, bytes.length >> 5, 0, ...bytes]);

/** A map that uses a little of everything, and the files that it needs. */
export const RICH = tmx(
  `<properties><property name="a" type="int" value="7"/><property name="b">x &amp; &#x79;</property>
<property name="c" type="class"><properties><property name="d" type="bool" value="true"/></properties></property></properties>
${DOTS}<tileset firstgid="7" source="sets/cards.tsx"/>
<group name="g" offsetx="1" parallaxx="0.5" tintcolor="#ffff00">${layer('5,0,0,0,0,0')}</group>
<objectgroup name="o"><object id="1" name="front" gid="2147483655" x="2" y="3"/><object id="2" gid="6" x="1" y="2" width="4" height="1"/>
<object id="3" template="sets/t.tx" x="4" y="2" rotation="90"><properties><property name="e" value="own"/></properties></object>
<object id="4" gid="0" type="wall" x="1" y="2"><polygon points="0,0 2,-1.5 3,4"/></object></objectgroup>
<imagelayer repeatx="1" offsety="3"><image source="dots.png" trans="00ff00"/></imagelayer>`,
  'width="5" height="2" backgroundcolor="#80ff0000"',
);

export const RICH_FILES = {
  'sets/cards.tsx': `<tileset tilewidth="2" tileheight="2"><tile id="0" type="card"><image source="card.png"/>
<animation><frame tileid="0" duration="500"/><frame tileid="4" duration="500"/></animation>
<objectgroup><object id="1" x="0" y="1" width="2" height="1"><ellipse/></object></objectgroup></tile>
<tile id="4" x="1" y="1" width="1" height="1"><image source="card.png"/></tile></tileset>`,
  'sets/t.tx': `<template><tileset firstgid="1" source="cards.tsx"/><object name="pin" gid="5" width="1" height="2">
<properties><property name="e" value="old"/><property name="f" value="kept"/></properties></object></template>`,
};
