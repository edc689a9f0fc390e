// `npm run bench [-- NAME…]`: times us beside the peers. Each NAME.bench.ts here is one benchmark.
import { readdirSync } from 'node:fs';
import { availableParallelism, cpus } from 'node:os';
import { Scorecard } from './scorecard.ts';
import { linkTools } from './workloads.ts';

const all = readdirSync(import.meta.dirname).flatMap((file) => /^(.+)\.bench\.ts$/.exec(file)?.[1] ?? []);
const chosen = process.argv.length > 2 ? process.argv.slice(2) : all;
const unknown = chosen.find((name) => !all.includes(name));
if (unknown) throw new Error(`there is no benchmark '${unknown}': choose from ${all.join(', ')}`);

linkTools();
console.log(`${availableParallelism()} cores of ${cpus()[0].model}, Node ${process.versions.node}`);
const scorecard = new Scorecard();
for (const name of chosen) {
  console.log(`\n## ${name}`);
  await (await import(`./${name}.bench.ts`)).default(scorecard);
}
console.log(`\n${scorecard.shortfalls} missed`);
process.exitCode = scorecard.shortfalls > 0 ? 1 : 0;
