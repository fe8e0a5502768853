import { zip } from '../archive/zip.fixture.ts';

const SCHEMAS = 'http://schemas.microsoft.com/3dmanufacturing';

/** A mesh on the corners (0, 0, 0), (2, 0, 0) and (0, 2, 0), with a triangle for each list of attributes. */
export function mesh(...triangles) {
  const vertices = '<vertex x="0" y="0" z="0"/><vertex x="2" y="0" z="0"/><vertex x="0" y="2" z="0"/>';
  const faces = (triangles.length ? triangles : ['']).map((more) => `<triangle v1="0" v2="1" v3="2" ${more}/>`);
  return `<mesh><vertices>${vertices}</vertices>\n<triangles>${faces.join('')}</triangles></mesh>`;
}

export function modelXml(resources, build = '<item objectid="1"/>', attributes = 'unit="meter"') {
  const spaces = `xmlns="${SCHEMAS}/core/2015/02" xmlns:m="${SCHEMAS}/material/2015/02" xmlns:p="${SCHEMAS}/production/2015/06"`;
  return `<?xml version="1.0"?>\n<model ${attributes} ${spaces}><resources>${resources}</resources><build>${build}</build></model>`;
}

export function package3mf(model, others = {}) {
  const rels = `<Relationships><Relationship Target="/3D/root.model" Type="${SCHEMAS}/2013/01/3dmodel"/></Relationships>`;
  return zip({ '_rels/.rels': rels, '3D/root.model': model, ...others });
}

/** Groups 2 to 8, of every kind. The texture is `/t.png`. */
export const PROPERTIES = `<basematerials id="2" displaypropertiesid="8"><base name="R &amp; D" displaycolor="#FF000000"/><base name="blue" displaycolor="#0000ff"/></basematerials>
<m:colorgroup id="3"><m:color color="#00FF00"/><m:color color="#808080"/><m:color color="#00FF0033"/></m:colorgroup>
<m:texture2d id="4" path="/t.png" tilestyleu="mirror" tilestylev="clamp"/>
<m:texture2dgroup id="5" texid="4"><m:tex2coord u="0" v="0"/><m:tex2coord u="1" v="0.25"/></m:texture2dgroup>
<m:compositematerials id="6" matid="2" matindices="0 1"><m:composite values="0.3 0.1"/></m:compositematerials>
<m:multiproperties id="7" pids="2 3"><m:multi pindices="0 2"/></m:multiproperties>
<m:pbmetallicdisplayproperties id="8"><m:pbmetallic metallicness="1" roughness="0.25"/></m:pbmetallicdisplayproperties>
<m:multiproperties id="9" pids="2 5 3" blendmethods="mix multiply"><m:multi pindices="0 0 1"/></m:multiproperties>`;
