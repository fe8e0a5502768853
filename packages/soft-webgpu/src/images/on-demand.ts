// Only `import()` names this module, so a program that opens no image file does not load what it exports.
export { decodeImage, encodeImage, resizeImage } from '@tercet/image';
