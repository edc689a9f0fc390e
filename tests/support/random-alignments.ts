import { Random } from '../../scripts/simulator/random.ts';

export interface RandomAlignment {
  name: string;
  flag: number;
  contig: string;
  /** From 0. */
  start: number;
  mapq: number;
  cigar: [length: number, kind: string][];
  bases: string;
  mateStart: number;
}

export const CONTIG_LENGTHS = { one: 1500, tiny: 70, unused: 600, last: 900 };

export const lengthIn = (cigar: RandomAlignment['cigar'], kinds: string) =>
  cigar.reduce((sum, [length, kind]) => sum + (kinds.includes(kind) ? length : 0), 0);

/** Sorted pairs and single reads, with every flag and CIGAR operation. None runs past its contig. */
export function randomAlignments(seed: number, templates: number, kinds = 'MIDNP=X'): RandomAlignment[] {
  const random = new Random(seed);
  const names = Object.keys(CONTIG_LENGTHS);
  const place = (contig: string, near: number) => {
    const cigar = randomCigar(random, kinds);
    const room = CONTIG_LENGTHS[contig] - lengthIn(cigar, 'MDN=X');
    if (room < 0) return place(contig, near);
    const bases = Array.from({ length: lengthIn(cigar, 'MIS=X') }, () => random.pick('ACGTACGTN')).join('');
    return {
      contig,
      cigar,
      bases,
      start: Math.min(room, near + random.integer(0, 40)),
      mapq: random.integer(0, 60),
    };
  };
  return Array.from({ length: templates }, (_, index) => {
    const contig = random.pick(['one', 'one', 'one', 'tiny', 'last']);
    const near = random.integer(0, CONTIG_LENGTHS[contig]);
    const [first, second] = [place(contig, near), place(contig, near)];
    const name = `t${index}`;
    const marks = random.chance(0.3) ? random.pick([0x200, 0x400]) : 0;
    if (random.chance(0.3))
      return [{ ...first, name, flag: marks | random.pick([0, 16, 0x100, 0x810, 4]), mateStart: -1 }];
    const [firstFlag, secondFlag] = random.pick([
      [99, 147],
      [83, 163],
      [65, 129],
    ]);
    return [
      { ...first, name, flag: firstFlag | marks, mateStart: second.start },
      { ...second, name, flag: secondFlag | marks, mateStart: first.start },
    ];
  })
    .flat()
    .sort((a, b) => names.indexOf(a.contig) - names.indexOf(b.contig) || a.start - b.start);
}

function randomCigar(random: Random, kinds: string): RandomAlignment['cigar'] {
  const some = (kind: string, chance: number): RandomAlignment['cigar'] =>
    random.chance(chance) ? [[random.integer(1, 12), kind]] : [];
  if (random.chance(0.3)) return [[random.integer(5, 60), 'M']];
  const inner = Array.from({ length: random.integer(0, 5) }, () => some(random.pick(kinds), 1)).flat();
  return [
    some('H', 0.2),
    some('S', 0.3),
    some('M', 1),
    inner,
    some('M', 1),
    some('S', 0.3),
    some('H', 0.2),
  ].flat();
}

export function samOf(alignments: readonly RandomAlignment[], order = 'coordinate'): string {
  const header = Object.entries(CONTIG_LENGTHS).map(([name, length]) => `@SQ\tSN:${name}\tLN:${length}\n`);
  const lines = alignments.map(({ name, flag, contig, start, mapq, cigar, bases, mateStart }) => {
    const mate = mateStart < 0 ? ['*', 0] : ['=', mateStart + 1];
    return `${[name, flag, contig, start + 1, mapq, cigar.flat().join(''), ...mate, 0, bases, 'I'.repeat(bases.length)].join('\t')}\n`;
  });
  return [`@HD\tVN:1.6\tSO:${order}\n`, ...header, ...lines].join('');
}
