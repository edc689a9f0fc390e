import type { Workflow } from '@readsmith/cli';
import { type Lines, verbatimElement } from './xml.ts';

const LINE_WIDTH = 100;

const INPUT_ENCODING =
  'The datatype of the input tells the tool how quality scores are written: fastqsanger is Phred+33, ' +
  'fastqillumina is Phred+64, and fastqsolexa is Solexa+64. For plain fastq the tool works it out from the ' +
  'first reads. If they leave it open, the job stops: set the datatype with the pencil icon of the dataset, ' +
  'and run the job again.';
const OUTPUT_ENCODING =
  'The output is compressed with gzip, and has the datatype of the encoding that you chose. If you keep the ' +
  "input's encoding, it has the input's datatype.";
const SAME_DATATYPE = "The reads that come out have the input's datatype, and are compressed if it is.";
const INDEX_DATATYPE =
  'Galaxy has no datatype for an FQI index, so an index has the datatype binary. Choose that if you upload one.';
const HTML_DATATYPE =
  "Galaxy shows an HTML dataset as its source unless an administrator has put the tool on the allowlist. " +
  'In that case download the report and open it in a browser: it is one file, and needs no network.';

export function help({ guide, inputs, outputs }: Workflow): Lines {
  const written = Object.values(outputs);
  const formats = [...Object.values(inputs).flatMap((port) => port.formats), ...written.map((port) => port.format)];
  const datatypes = [
    ...(Object.values(inputs).some((port) => port.encodingOption) ? [INPUT_ENCODING] : []),
    ...(written.some((port) => port.encodingOption) ? [OUTPUT_ENCODING] : []),
    ...(written.some((port) => port.format === 'fastq' && !port.encodingOption) ? [SAME_DATATYPE] : []),
    ...(formats.includes('fqi') ? [INDEX_DATATYPE] : []),
    ...(formats.includes('html') ? [HTML_DATATYPE] : []),
  ];
  const lines = [...section('What it does', guide), ...section('Datatypes', datatypes)];
  return verbatimElement('help', {}, lines.slice(1));
}

function section(title: string, paragraphs: readonly string[]): Lines {
  if (paragraphs.length === 0) return [];
  return ['', `**${title}**`, ...paragraphs.flatMap((text) => ['', ...wrap(escapeMarkup(text))])];
}

function escapeMarkup(text: string): string {
  return text.replace(/[\\*`|]|_\b/g, '\\$&');
}

function wrap(text: string): Lines {
  const lines = text.match(new RegExp(`\\S.{0,${LINE_WIDTH - 1}}(?= |$)|\\S+`, 'g'));
  return lines ?? [];
}
