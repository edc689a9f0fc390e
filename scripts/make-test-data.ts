// Rewrites test-data/ from the seeded simulator.
import { mkdirSync, writeFileSync } from 'node:fs';
import { qualconvData } from './simulator/qualconv-data.ts';

const FOLDER = new URL('../test-data/', import.meta.url);

mkdirSync(FOLDER, { recursive: true });
for (const [name, contents] of Object.entries({ ...qualconvData() })) {
  writeFileSync(new URL(name, FOLDER), contents);
}
