import {
  CallEvidence,
  freeBlock,
  Genotype,
  NO_CALL,
  type Vcf,
  type VcfBlock,
  VcfRecord,
} from '@readsmith/core';
import type { Sample, VcfFile } from '../samples.ts';
import type { CallTable } from '../variants/call-table.ts';
import type { Catalogue } from '../variants/catalogue.ts';
import type { Sharing } from '../variants/sharing.ts';
import { AlleleSet, Site, VARIANTS } from './site.ts';
import { ZYGOSITY, type Zygosity } from './tallies.ts';

/** What is worked out beyond the counts. Each is left out unless an output needs it. */
export interface Extras {
  readonly catalogue: Catalogue;
  readonly sharing: Sharing | undefined;
  readonly calls: CallTable | undefined;
  readonly countsFractions: boolean;
}

/** Counts the records of one file after another. */
export class Counter {
  readonly #record = new VcfRecord();
  readonly #genotype = new Genotype();
  readonly #evidence = new CallEvidence(this.#record);
  readonly #site = new Site();
  readonly #carried = new AlleleSet();
  readonly #isPassOnly: boolean;
  #extras!: Extras;
  #file!: VcfFile;
  /** For each ALT allele, its row in the table of calls, or -1. */
  readonly #rows: number[] = [-1];
  #hasRows = false;

  constructor(isPassOnly: boolean) {
    this.#isPassOnly = isPassOnly;
  }

  async count(vcf: Vcf, file: VcfFile, extras: Extras): Promise<void> {
    this.#file = file;
    this.#extras = extras;
    for await (const block of vcf.blocks) {
      this.#countBlock(block);
      freeBlock(block);
    }
  }

  #countBlock(block: VcfBlock): void {
    const [record, site, file] = [this.#record, this.#site, this.#file];
    for (let index = 0; index < block.count; index++) {
      record.moveTo(block, index);
      if (this.#isPassOnly && record.isFiltered) {
        file.leftOut++;
        continue;
      }
      file.records++;
      site.read(record);
      const kinds = file.variants.add(site, site.alternatives);
      this.#evidence.readFormat();
      this.#enterVariants();
      if (block.sampleCount === 0) this.#countSiteAsSample();
      else this.#countSamples(kinds);
    }
  }

  #enterVariants(): void {
    const { catalogue, sharing, calls } = this.#extras;
    this.#hasRows = false;
    if (!sharing && (!calls || calls.isCut)) return;
    for (let number = 1; number < this.#record.alleleCount; number++) {
      const allele = this.#site.alleles[number]!;
      if (allele.isVariant) allele.variant = catalogue.enter(this.#record, allele, number);
      const row = allele.isVariant && calls ? calls.addRow(allele, this.#record, this.#file) : -1;
      this.#rows[number] = row;
      if (row >= 0) this.#hasRows = true;
    }
  }

  #countSiteAsSample(): void {
    this.#countAlleles(this.#file.samples[0]!, 0, this.#site.alternatives);
    if (this.#hasRows) this.#keepCalls(0, undefined);
  }

  #countSamples(kindsOfSite: number): void {
    const { samples } = this.#file;
    const place = this.#evidence.genotypePlace;
    if (place < 0 && kindsOfSite & VARIANTS) this.#file.withoutGenotypes++;
    for (let column = 0; column < samples.length; column++) {
      const sample = samples[column]!;
      this.#genotype.read(this.#record, column, place);
      const zygosity = this.#sortOutGenotype();
      const kinds = this.#carried.size === 0 ? 0 : this.#countAlleles(sample, column, this.#carried);
      sample.calls.addGenotype(zygosity, kinds);
      if (this.#hasRows) this.#keepCalls(column, this.#genotype);
    }
  }

  /** Also lists the ALT alleles that it carries. */
  #sortOutGenotype(): Zygosity {
    const { alleles, ploidy } = this.#genotype;
    const carried = this.#carried;
    carried.size = 0;
    let missing = 0;
    let references = 0;
    for (let index = 0; index < ploidy; index++) {
      const allele = alleles[index]!;
      if (allele === 0) references++;
      else if (allele === NO_CALL) missing++;
      else carried.add(allele);
    }
    if (missing === ploidy) return ZYGOSITY.missing;
    if (missing > 0) return ZYGOSITY.partial;
    if (references === ploidy) return ploidy === 1 ? ZYGOSITY.haploidRef : ZYGOSITY.homRef;
    if (references > 0 || carried.size > 1) return ZYGOSITY.het;
    return ploidy === 1 ? ZYGOSITY.haploidAlt : ZYGOSITY.homAlt;
  }

  #countAlleles(sample: Sample, column: number, carried: AlleleSet): number {
    const { sharing, countsFractions } = this.#extras;
    const kinds = sample.variants.add(this.#site, carried);
    if ((kinds & VARIANTS) === 0) return kinds;
    sample.calls.depth.add(this.#evidence.depth(column));
    for (let index = 0; index < carried.size; index++) {
      const number = carried.numbers[index]!;
      const allele = this.#site.alleles[number]!;
      if (!allele.isVariant) continue;
      sharing?.add(allele.variant, sample);
      if (countsFractions) sample.calls.addFraction(this.#evidence.fraction(column, number));
    }
    return kinds;
  }

  #keepCalls(column: number, genotype: Genotype | undefined): void {
    const calls = this.#extras.calls!;
    for (let number = 1; number < this.#record.alleleCount; number++) {
      const row = this.#rows[number]!;
      if (row < 0) continue;
      const fraction = calls.keepsFractions ? this.#evidence.fraction(column, number) : NaN;
      calls.set(row, column, calls.dosages.numberOf(genotype, number), fraction, this.#site.isFiltered);
    }
  }
}
