export * from '@tercet/backend-webgl';
