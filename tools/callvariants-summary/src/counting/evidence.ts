import type { VcfRecord } from '@readsmith/core';

const key = (name: string): Buffer => Buffer.from(name);
const [DP, AD, AO, AF, DP4] = [key('DP'), key('AD'), key('AO'), key('AF'), key('DP4')];
/** Of Mutect2, BBTools and others; of DeepVariant; of iVar. */
const FRACTION_KEYS = [AF, key('VAF'), key('ALT_FREQ')];
const NOT_SOUGHT = -2;

/** The reads behind a call, wherever its caller put them. What is not told is NaN. */
export class Evidence {
  readonly #record: VcfRecord;
  #depthPlace = NOT_SOUGHT;
  #countsPlace = NOT_SOUGHT;
  #fractionPlace = NOT_SOUGHT;

  constructor(record: VcfRecord) {
    this.#record = record;
  }

  /** To be called when the record has moved. */
  reset(): void {
    this.#depthPlace = this.#countsPlace = this.#fractionPlace = NOT_SOUGHT;
  }

  depth(sample: number): number {
    const record = this.#record;
    if (this.#depthPlace === NOT_SOUGHT) this.#depthPlace = record.formatIndex(DP);
    if (this.#find(sample, this.#depthPlace)) return record.value.number();
    if (this.#findCounts(sample) && record.value.count() === record.alleleCount) return this.#sum();
    return this.#findOwnInfo(DP) ? record.value.number() : NaN;
  }

  /** `allele` is from 1. */
  fraction(sample: number, allele: number): number {
    const fraction = this.#fractionInFormat(sample, allele) ?? this.#fractionInInfo(allele);
    return fraction >= 0 && fraction <= 1 ? fraction : NaN;
  }

  #fractionInFormat(sample: number, allele: number): number | undefined {
    const record = this.#record;
    const { value, alleleCount } = record;
    if (this.#fractionPlace === NOT_SOUGHT) {
      for (const key of FRACTION_KEYS) if ((this.#fractionPlace = record.formatIndex(key)) >= 0) break;
    }
    if (this.#find(sample, this.#fractionPlace) && value.count() === alleleCount - 1)
      return value.number(allele - 1);
    if (!this.#findCounts(sample) && !this.#find(sample, record.formatIndex(AO))) return undefined;
    const count = value.count();
    if (count === alleleCount) return value.number(allele) / this.#sum();
    // VarScan's AD, like freebayes' AO, leaves out REF.
    return count === alleleCount - 1 ? value.number(allele - 1) / this.depth(sample) : undefined;
  }

  #fractionInInfo(allele: number): number {
    const { value, alleleCount, block } = this.#record;
    if (this.#findOwnInfo(AD) && value.count() === alleleCount) return value.number(allele) / this.#sum();
    // Beside genotypes, AF is the allele's share of those, and not of the reads.
    if (block.sampleCount === 0 && this.#findOwnInfo(AF) && value.count() === alleleCount - 1)
      return value.number(allele - 1);
    if (alleleCount === 2 && this.#findOwnInfo(DP4)) return (value.number(2) + value.number(3)) / this.#sum();
    return NaN;
  }

  #findCounts(sample: number): boolean {
    if (this.#countsPlace === NOT_SOUGHT) this.#countsPlace = this.#record.formatIndex(AD);
    return this.#find(sample, this.#countsPlace);
  }

  #find(sample: number, place: number): boolean {
    return this.#record.findSampleValue(sample, place) && !this.#record.value.isMissing;
  }

  /** INFO speaks of one sample only if the file has no other. */
  #findOwnInfo(key: Buffer): boolean {
    return this.#record.block.sampleCount <= 1 && this.#record.findInfo(key) && !this.#record.value.isMissing;
  }

  #sum(): number {
    const { value } = this.#record;
    let sum = 0;
    for (let index = value.count() - 1; index >= 0; index--) sum += value.number(index) || 0;
    return sum;
  }
}
