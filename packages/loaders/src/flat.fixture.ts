import { Scene2D } from '@tercet/scene';
import { easel } from '../../scene/src/2d/picture.fixture.ts';

export { artOf, imageOf } from '../../scene/src/2d/picture.fixture.ts';

const { pixels } = await easel();

export const picture = (node, width, height, options = {}) => pixels(new Scene2D().add(node), width, height, options);
