import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { binomialTail, isContradicted } from './contradiction.ts';

const choose = (all, chosen) =>
  chosen < 0 || chosen > all ? 0 : chosen === 0 ? 1 : (choose(all - 1, chosen - 1) * all) / chosen;

test('the binomial tail is that of a count by hand', () => {
  expect(binomialTail(4, 20, 0.5)).toBeCloseTo((1 + 20 + 190 + 1140 + 4845) / 2 ** 20, 12);
  expect(binomialTail(1, 3, 0.25)).toBeCloseTo(27 / 64 + 27 / 64, 12);
});

test("an allele is contradicted as Fisher's test says, by five reads and a tenth of the site at the least", () => {
  const count = fc.integer({ min: 0, max: 15 });
  fc.assert(
    fc.property(
      fc.integer({ min: 1, max: 70 }),
      count,
      count,
      count,
      (ownOther, ownTrusted, othersOther, othersTrusted) => {
        const [own, others, trusted] = [
          ownOther + ownTrusted,
          othersOther + othersTrusted,
          ownTrusted + othersTrusted,
        ];
        let ways = 0;
        for (let taken = 0; taken <= ownTrusted; taken++)
          ways += choose(own, taken) * choose(others, trusted - taken);
        const isEnough = othersTrusted >= 5 && own < 9 * othersTrusted;
        expect(isContradicted({ own, ownTrusted, others, othersTrusted })).toBe(
          isEnough && ways / choose(own + others, trusted) < 0.01,
        );
      },
    ),
    { numRuns: 500 },
  );
});
