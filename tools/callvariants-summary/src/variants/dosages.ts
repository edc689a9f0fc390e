import { type Genotype, NO_CALL, ReadsmithError } from '@readsmith/core';

/** A genotype, as far as one allele goes. */
export interface Dosage {
  /** Such as 0/1, where 1 is the allele and 0 any other. */
  readonly text: string;
  /** -1 if nothing was called. */
  readonly copies: number;
}

export const DOSAGE_BITS = 16;
const NO_GENOTYPE = 0;
const LISTED = 1;

/** Numbers the dosages that occur. */
export class Dosages {
  readonly list: Dosage[] = [
    { text: '.', copies: -1 },
    { text: '1', copies: 1 },
  ];
  readonly #numbers = new Map<number, number>();

  /** A file without genotypes has whatever it lists. */
  numberOf(genotype: Genotype | undefined, allele: number): number {
    if (!genotype) return LISTED;
    const { alleles, ploidy } = genotype;
    if (ploidy === 0) return NO_GENOTYPE;
    let copies = 0;
    let missing = 0;
    for (let index = 0; index < ploidy; index++) {
      if (alleles[index] === allele) copies++;
      else if (alleles[index] === NO_CALL) missing++;
    }
    const base = ploidy + 1;
    const key = (base * base + copies) * base + missing;
    return this.#numbers.get(key) ?? this.#add(key, ploidy, copies, missing);
  }

  #add(key: number, ploidy: number, copies: number, missing: number): number {
    const number = this.list.length;
    if (number >> DOSAGE_BITS)
      throw new ReadsmithError('the table of variants holds at most 65,536 kinds of genotype');
    const text = './'.repeat(missing) + '0/'.repeat(ploidy - missing - copies) + '1/'.repeat(copies);
    this.list.push({ text: text.slice(0, -1), copies: missing === ploidy ? -1 : copies });
    this.#numbers.set(key, number);
    return number;
  }
}
