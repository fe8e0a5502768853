export * from '@tercet/sdf';
