export * from '@tercet/backend-cpu';
