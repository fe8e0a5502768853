import { webgpu } from '@tercet/backend-webgpu';
import { conformanceTests } from '@tercet/commands/conformance';

const results = {};
for (const { name, run } of conformanceTests()) results[name] = await run(webgpu()).then(() => 'passed', String);
console.log(JSON.stringify(results));
