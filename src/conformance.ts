export { type ConformanceTest, conformanceTests } from '@tercet/commands/conformance';
