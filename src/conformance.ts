export * from '@tercet/commands/conformance';
