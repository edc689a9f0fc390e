import { Allele, ALLELE_KIND, type AlleleKind, heap, VCF_COLUMN, type VcfRecord } from '@readsmith/core';

const { SNP, MNP, INSERTION, DELETION, COMPLEX, SYMBOLIC, BREAKEND } = ALLELE_KIND;

/** The kinds of allele that are variants. `*`, `<*>` and an ALT that equals REF are not. */
export const VARIANT_TYPES = {
  snp: SNP,
  mnp: MNP,
  insertion: INSERTION,
  deletion: DELETION,
  complex: COMPLEX,
  symbolic: SYMBOLIC,
  breakend: BREAKEND,
} as const;

/** A set of kinds, as bits. */
function setOf(...kinds: AlleleKind[]): number {
  return kinds.reduce<number>((set, kind) => set | (1 << kind), 0);
}

export const SNPS = setOf(SNP);
export const MNPS = setOf(MNP);
export const INDELS = setOf(INSERTION, DELETION);
export const OTHERS = setOf(COMPLEX, SYMBOLIC);
export const BREAKENDS = setOf(BREAKEND);
export const VARIANTS = SNPS | MNPS | INDELS | OTHERS | BREAKENDS;

export const SUBSTITUTION = { TRANSITION: 0, TRANSVERSION: 1, WITH_N: 2 } as const;
export const NO_FILTER = '.';
export const PASS = 'PASS';

/** A and G differ in the second bit alone, as do C and T. */
const BASE_CODES = new Int8Array(256).fill(-1);
[...'ACGTacgt'].forEach((base, index) => (BASE_CODES[base.charCodeAt(0)] = index % 4));

/** An ALT allele of the present record. */
export class SiteAllele extends Allele {
  /** For a SNP. */
  substitution: number = SUBSTITUTION.WITH_N;
  /** Its number in the catalogue, or -1. */
  variant = -1;

  get isVariant(): boolean {
    return ((1 << this.kind) & VARIANTS) !== 0;
  }
}

/** Some of a record's ALT alleles, each once. */
export class AlleleSet {
  size = 0;
  /** The first `size` count. They are from 1, as in a genotype. */
  readonly numbers: number[] = [];

  add(allele: number): void {
    for (let index = 0; index < this.size; index++) if (this.numbers[index] === allele) return;
    this.numbers[this.size++] = allele;
  }
}

/** What all the samples of one record have in common. */
export class Site {
  /** By their number in a genotype, so the first is unused. */
  readonly alleles = [new SiteAllele()];
  readonly alternatives = new AlleleSet();
  quality = NaN;
  filter = PASS;
  isFiltered = false;
  readonly #bytes = heap().bytes;

  read(record: VcfRecord): void {
    this.quality = record.quality;
    this.isFiltered = record.isFiltered;
    if (this.isFiltered) this.filter = record.fields.text(VCF_COLUMN.FILTER);
    else this.filter = record.fields.length(VCF_COLUMN.FILTER) === PASS.length ? PASS : NO_FILTER;
    this.alternatives.size = record.alleleCount - 1;
    for (let number = 1; number < record.alleleCount; number++) {
      const allele = (this.alleles[number] ??= new SiteAllele());
      this.alternatives.numbers[number - 1] = number;
      allele.variant = -1;
      if (allele.classify(record, number) === SNP) allele.substitution = this.#substitutionOf(allele);
    }
  }

  #substitutionOf({ refStart, altStart }: Allele): number {
    const from = BASE_CODES[this.#bytes[refStart]!]!;
    const to = BASE_CODES[this.#bytes[altStart]!]!;
    if (from < 0 || to < 0) return SUBSTITUTION.WITH_N;
    return (from ^ to) === 2 ? SUBSTITUTION.TRANSITION : SUBSTITUTION.TRANSVERSION;
  }
}
