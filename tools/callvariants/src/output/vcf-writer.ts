import { type Output, type Reference, TextBuilder } from '@readsmith/core';
import type { Call } from '../model/call-site.ts';
import type { Settings } from '../settings.ts';
import { declaredContigs } from './contig-names.ts';
import { headerLines } from './vcf-header.ts';
import { formatRecord } from './vcf-record.ts';

/** Writes the same VCF to any number of outputs. */
export class VcfWriter {
  readonly #outputs: readonly Output[];
  readonly #reference: Reference;
  readonly #settings: Settings;
  readonly #text = new TextBuilder();

  constructor(
    outputs: readonly Output[],
    reference: Reference,
    called: ReadonlySet<number> | undefined,
    samples: readonly string[],
    settings: Settings,
  ) {
    this.#outputs = outputs;
    this.#reference = reference;
    this.#settings = settings;
    if (outputs.length > 0)
      for (const line of headerLines(declaredContigs(reference, called), samples, settings))
        this.#text.text(line).endLine();
  }

  /** Each site has a call for each sample. */
  async write(sites: readonly (readonly Call[])[]): Promise<void> {
    if (this.#outputs.length === 0) return;
    for (const calls of sites)
      this.#text
        .text(formatRecord(this.#reference.contigs[calls[0]!.contig]!.name, calls, this.#settings))
        .endLine();
    if (this.#text.isFull) await this.flush();
  }

  async flush(): Promise<void> {
    const bytes = this.#text.take();
    for (const output of this.#outputs) await output.write(bytes);
  }
}
