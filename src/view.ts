export * from '@tercet/view';
