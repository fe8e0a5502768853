export * from '@tercet/commands';
export * from '@tercet/shader';
