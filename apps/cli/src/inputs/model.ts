export { openModel as open } from '@tercet/thumbnail/internal';
