import { type Log, type Report, splitFileLists, type Tool } from '@readsmith/cli';
import {
  cramDecoder,
  type Primers,
  quote,
  readPrimers,
  Reference,
  type Run,
  Spool,
  UsageError,
} from '@readsmith/core';
import { callSample } from './call-sample.ts';
import { CALL_WINDOWS, type Outcome } from './call-windows.ts';
import { description, type Options } from './description.ts';
import { addForcedSites } from './input/forced.ts';
import { listSamples } from './input/samples.ts';
import { Slicer } from './input/slices.ts';
import { SortedReads } from './input/sorted-reads.ts';
import type { Layout } from './input/windows.ts';
import type { Call } from './model/call-site.ts';
import { Cohort } from './output/cohort.ts';
import { createFiles } from './output/files.ts';
import { type SampleCounts, summarise, warnOfPooling } from './output/summary.ts';
import { Tallies } from './output/tallies.ts';
import { VcfWriter } from './output/vcf-writer.ts';
import { isInRange, settingsOf } from './settings.ts';
import { GenomeSites } from './sites.ts';

export default { description, tasks: [CALL_WINDOWS], execute: callVariants } satisfies Tool<
  typeof description.options
>;

/** Small enough that the reads of a window stay in the cache while it is called. */
const BATCH_BYTES = 2 << 20;

async function callVariants(options: Options, run: Run, log: Log): Promise<Report> {
  const settings = settingsOf(options);
  const samples = await listSamples(options, run, log);
  const names = samples.map(({ name }) => name);
  const files = await createFiles(options, names, run);
  const reference = await Reference.open(options.ref, run);
  const contigs = chosenContigs(options, reference);
  const primers =
    options.primers === undefined
      ? new Map<number, Primers>()
      : await readPrimers(run.addInput(options.primers), reference, (message) => log.warn(message));
  const sites = new GenomeSites(
    (contig, position) => (contigs?.has(contig) ?? true) && isInRange(position, options),
  );
  for (const path of splitFileLists(options.vcfin))
    await addForcedSites(run.addInput(path), reference, sites, log);

  const spool = new Spool('the sorted reads and calls');
  run.onRelease(() => spool.discard());
  const sources = { run, log, options, reference, spool, decodeCram: cramDecoder(run, options.ref) };
  const reads = samples.map(({ paths }) => new SortedReads(paths, sources));
  const layout: Layout = { reference, settings, primers, forced: sites.list(), batchBytes: BATCH_BYTES };
  const tallies = new Tallies(settings.ploidy);
  const vcf = new VcfWriter(files.vcfs, reference, names, settings);
  const report = async (callsBySite: readonly Call[][]): Promise<void> => {
    for (const calls of callsBySite) tallies.addSite(calls);
    await vcf.write(callsBySite);
  };

  // Each sample is called alone, so memory does not grow with their number.
  const counts: SampleCounts[] = [];
  for (const [index, own] of reads.entries()) {
    const slicer = new Slicer(settings, contigs);
    const ownVcf = new VcfWriter(files.ownVcfs.slice(index, index + 1), reference, [names[index]!], settings);
    for await (const { calls, rejections } of callSample(await own.open(), slicer, layout, true, run.jobs)) {
      const bySite = calls.map((call) => [call]);
      tallies.addRejections(rejections);
      await ownVcf.write(bySite);
      if (samples.length === 1) await report(bySite);
      else for (const call of calls) sites.on(call.contig).addSite(call);
    }
    await ownVcf.flush();
    warnOfPooling(names[index]!, own.namedSamples, log);
    counts.push({ name: names[index]!, records: own.records, usedReads: slicer.usedReads });
  }
  if (samples.length > 1) {
    const cohort = new Cohort(spool, samples.length);
    const allSites = { ...layout, forced: sites.list() };
    const recall = async (own: SortedReads): Promise<AsyncIterable<Outcome>> =>
      callSample(await own.open(), new Slicer(settings, contigs), allSites, false, run.jobs);
    for (const own of reads) await cohort.addSample(await recall(own));
    for (const callsBySite of cohort.sites()) await report(callsBySite);
  }
  await vcf.flush();
  for (const [kind, output] of files.histograms) await output.write(tallies.histogram(kind));
  return summarise(counts, tallies, settings, log);
}

/** Undefined stands for all. */
function chosenContigs({ contigs }: Options, reference: Reference): Set<number> | undefined {
  const numbers = contigs
    .flatMap((list) => list.split(','))
    .map((name) => {
      const contig = reference.indexOf(name.trim());
      if (contig < 0)
        throw new UsageError(`--contigs: expected a contig of ${reference.name}, found ${quote(name)}`);
      return contig;
    });
  return numbers.length > 0 ? new Set(numbers) : undefined;
}
