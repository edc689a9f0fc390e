// Which symbolic alleles callvariants-summary takes for one variant.
import { join } from 'node:path';
import { expect, test } from '@jest/globals';
import { vcfOf } from '../support/one-contig-vcf.ts';
import { ROOT } from '../support/run-tool.ts';
import { runShell } from '../support/shell.ts';

test.each(
  [
    ['<INS>', 'SVLEN=50', 'SVLEN=51', ['<INS>;SVLEN=50', '<INS>;SVLEN=51']],
    ['<INS:ME>', 'SVINSLEN=50', '.', ['<INS:ME>;SVLEN=50', '<INS:ME>']],
    ['<INS>', 'SVLEN=50', 'END=10;INSLEN=50', ['<INS>']],
    ['<INS>,<INS>', 'SVLEN=50,60', 'SVLEN=60,50', ['<INS>;SVLEN=50', '<INS>;SVLEN=60']],
    ['<DEL>', 'END=30', 'END=30;SVLEN=-25;CN=1', ['<DEL>']],
    ['<DUP>', 'END=30', 'END=30;SVLEN=21', ['<DUP>']],
    ['<DUP>', 'END=30;SVLEN=20', 'END=30;SVLEN=60', ['<DUP>', '<DUP>;SVLEN=60']],
    ['<TRA>', 'CHR2=x;END=5', 'CHR2=y;END=5', ['<TRA>;CHR2=x;POS2=5', '<TRA>;CHR2=y;POS2=5']],
    ['<BND>', 'CHR2=x;END=5', 'CHR2=x;POS2=5;END=11', ['<BND>']],
    ['<CNV>', 'END=30;CN=3', 'END=30;CN=4', ['<CNV>;CN=3', '<CNV>;CN=4']],
    [
      '<CNV:TR>',
      'END=30;RN=2;RUS=CA,G;RUC=5,9',
      'END=30;RN=2;RUS=CA,G;RUC=5,8',
      ['<CNV:TR>;RUS=CA,G;RUC=5,9', '<CNV:TR>;RUS=CA,G;RUC=5,8'],
    ],
  ].map(([alt, one, other, alts]) => ({ alt, one, other, alts })),
)('$alt with $one and with $other', async ({ alt, one, other, alts }) => {
  const vcf = (sample, info) => vcfOf([sample], [`10 A ${alt} 50 PASS ${info} GT 0/1`]);
  const { stdout } = await runShell(
    join(ROOT, 'dist'),
    'readsmith-callvariants-summary.cjs --in a.vcf b.vcf --variants - --out null | tail -n +2 | cut -f 5,7',
    { 'a.vcf': vcf('a', one), 'b.vcf': vcf('b', other) },
  );
  expect(stdout).toBe(alts.map((text) => `${text}\t${2 / alts.length}\n`).join(''));
});
