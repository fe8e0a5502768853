/** What is imported from `scene` on demand. Importing the package itself that way would load all of it. */
export { createRenderer, renderImage } from '@tercet/scene';
