import { CallEvidence, FileError, Genotype, heap, recordAt, type VcfBlock, VcfRecord } from '@readsmith/core';
import { binOf } from './counting/histogram.ts';
import {
  CARRIED_SHIFT,
  type Digest,
  IS_DIPLOID,
  ZYGOSITY,
  type Zygosity,
  ZYGOSITY_MASK,
} from './digest/layout.ts';
import { AlleleSet, isSpeltOut, isVariant, VcfSite, SiteAllele, VARIANTS } from './digest/site.ts';
import type { VcfFile, VcfSample } from './samples.ts';
import type { CallTable } from './variants/call-table.ts';
import type { Catalogue } from './variants/catalogue.ts';
import { LISTED } from './variants/dosages.ts';
import type { Sharing } from './variants/sharing.ts';

/** These are worked out beyond the counts. Each is left out unless an output needs it. */
export interface Extras {
  readonly catalogue: Catalogue;
  readonly sharing: Sharing | undefined;
  readonly calls: CallTable | undefined;
  readonly countsFractions: boolean;
}

/**
 * Counts digests in input order. It goes back to the text only for symbolic alleles, and for the fractions and rare
 * genotypes in the table of calls.
 */
export class DigestCounter {
  readonly #site = new VcfSite();
  readonly #carried = new AlleleSet();
  readonly #record = new VcfRecord();
  readonly #genotype = new Genotype();
  readonly #evidence = new CallEvidence(this.#record);
  #extras!: Extras;
  #file!: VcfFile;
  #numbers: Float64Array = new Float64Array(0);
  #at = 0;
  #block!: VcfBlock;
  #index = 0;
  /** This holds each ALT allele's row in the table of calls, or -1. */
  readonly #rows: number[] = [-1];

  count(digest: Digest, file: VcfFile, extras: Extras): void {
    const { at, length } = digest.numbers;
    this.#numbers = new Float64Array(heap().bytes.buffer, at, length / Float64Array.BYTES_PER_ELEMENT);
    this.#at = 0;
    this.#file = file;
    this.#extras = extras;
    this.#block = digest.block;
    this.#countRecords(digest.hasLoci);
    if (digest.problem !== undefined) throw new FileError(digest.block.file, digest.problem);
    file.leftOut += digest.leftOut;
    file.withoutGenotypes += digest.withoutGenotypes;
  }

  #countRecords(hasLoci: boolean): void {
    const { variants, samples, hasGenotypes } = this.#file;
    const site = this.#site;
    const numbers = this.#numbers;
    while (this.#at < numbers.length) {
      this.#readSite(hasLoci);
      this.#file.records++;
      variants.add(site, site.alternatives);
      const hasRows = hasLoci && this.#enterVariants();
      for (let column = 0; column < samples.length && this.#at < numbers.length; column++) {
        const sample = samples[column]!;
        const call = numbers[this.#at++]! | 0;
        const size = (this.#carried.size = call >> CARRIED_SHIFT);
        const kinds = size === 0 ? 0 : this.#countAlleles(sample);
        if (hasGenotypes) sample.calls.addGenotype((call & ZYGOSITY_MASK) as Zygosity, kinds);
        if (hasRows) this.#keepCalls(column, call);
      }
    }
  }

  #readSite(hasLoci: boolean): void {
    const site = this.#site;
    const numbers = this.#numbers;
    let at = this.#at;
    this.#index = numbers[at++]! | 0;
    site.quality = numbers[at++]!;
    site.qualityBin = binOf(site.quality);
    site.readFilter(numbers[at++]! | 0, numbers[at++]! | 0);
    site.alternatives.fill(numbers[at++]! | 0);
    for (let number = 1; number <= site.alternatives.size; number++) {
      const allele = (site.alleles[number] ??= new SiteAllele());
      allele.kind = (numbers[at++]! | 0) as SiteAllele['kind'];
      allele.effect = numbers[at++]! | 0;
      if (!hasLoci) continue;
      allele.start = numbers[at++]!;
      allele.end = numbers[at++]!;
      allele.refStart = numbers[at++]! | 0;
      allele.refEnd = numbers[at++]! | 0;
      allele.altStart = numbers[at++]! | 0;
      allele.altEnd = numbers[at++]! | 0;
    }
    this.#at = at;
  }

  /** Returns whether any of them has a row in the table of calls. */
  #enterVariants(): boolean {
    const { catalogue, sharing, calls } = this.#extras;
    if (!sharing && calls!.isCut) return false;
    let hasRows = false;
    for (let number = 1; number <= this.#site.alternatives.size; number++) {
      const allele = this.#site.alleles[number]!;
      this.#rows[number] = -1;
      if (!isVariant(allele.kind)) continue;
      allele.variant = isSpeltOut(allele.kind)
        ? catalogue.enterBases(recordAt(this.#block, this.#index), allele)
        : catalogue.enterSymbol(this.#parsedRecord(), allele, number);
      if (calls && (this.#rows[number] = calls.addRow(allele, this.#file)) >= 0) hasRows = true;
    }
    return hasRows;
  }

  #parsedRecord(): VcfRecord {
    const record = this.#record;
    if (record.block !== this.#block || record.index !== this.#index) {
      record.moveTo(this.#block, this.#index);
      this.#evidence.readFormat();
    }
    return record;
  }

  /** Returns the set of the alleles' kinds. */
  #countAlleles(sample: VcfSample): number {
    const { sharing, countsFractions } = this.#extras;
    const numbers = this.#numbers;
    const carried = this.#carried;
    const { size } = carried;
    for (let index = 0; index < size; index++) carried.numbers[index] = numbers[this.#at++]! | 0;
    const kinds = sample.variants.add(this.#site, carried);
    if ((kinds & VARIANTS) === 0) return kinds;
    sample.calls.depth.add(numbers[this.#at++]!);
    for (let index = 0; index < size; index++) {
      const allele = this.#site.alleles[carried.numbers[index]!]!;
      if (!isVariant(allele.kind)) continue;
      sharing?.add(allele.variant, sample);
      if (countsFractions) sample.calls.addFraction(numbers[this.#at++]!);
    }
    return kinds;
  }

  #keepCalls(column: number, call: number): void {
    const calls = this.#extras.calls!;
    if (calls.keepsFractions) this.#parsedRecord();
    for (let number = 1; number <= this.#site.alternatives.size; number++) {
      const row = this.#rows[number]!;
      if (row < 0) continue;
      const fraction = calls.keepsFractions ? this.#evidence.fraction(column, number) : NaN;
      calls.set(row, column, this.#dosageOf(column, call, number), fraction, this.#site.isFiltered);
    }
  }

  #dosageOf(column: number, call: number, allele: number): number {
    const { dosages } = this.#extras.calls!;
    if (!this.#file.hasGenotypes) return LISTED;
    if (call & IS_DIPLOID) {
      // With one ALT allele, the zygosity is the number of its copies.
      if (this.#site.alternatives.size === 1) return dosages.numberOfDiploid(call & ZYGOSITY_MASK);
      const copiesIfCarried = (call & ZYGOSITY_MASK) === ZYGOSITY.homAlt ? 2 : 1;
      return dosages.numberOfDiploid(this.#carried.has(allele) ? copiesIfCarried : 0);
    }
    this.#genotype.read(this.#parsedRecord(), column, this.#evidence.genotypePlace);
    return dosages.numberOf(this.#genotype, allele);
  }
}
