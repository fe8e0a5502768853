export { webgl } from '@tercet/backend-webgl';
