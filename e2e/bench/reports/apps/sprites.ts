import { type BackendFactory, checkerTexture, createRenderer, Scene2D, Sprite } from 'tercet';

export async function main(backend: BackendFactory): Promise<void> {
  const renderer = await createRenderer({
    backend,
    canvas: document.body.appendChild(document.createElement('canvas')),
  });
  renderer.render(new Scene2D().add(new Sprite(checkerTexture(), { x: 150, y: 75, anchor: 0.5, rotation: 0.3 })));
}
