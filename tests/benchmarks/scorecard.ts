import { type Measured, shell } from './measure.ts';

/** Prints results as Markdown, and remembers what fell short. */
export class Scorecard {
  shortfalls = 0;

  /** The first contender is ours. */
  table(title: string, results: readonly Measured[]): void {
    console.log(`\n### ${title}\n\n| Command | Wall s | Ours ÷ it | Peak MB |\n| --- | ---: | ---: | ---: |`);
    for (const { label, seconds, peakMegabytes } of results) {
      const cells = [
        seconds.toFixed(seconds < 0.5 ? 3 : 2),
        (results[0].seconds / seconds).toFixed(2),
        peakMegabytes.toFixed(0),
      ];
      console.log(`| ${[label.replaceAll('|', '\\|'), ...cells].join(' | ')} |`);
    }
    console.log();
  }

  atMost(what: string, value: number, bound: number): void {
    this.#verdict(`${what}: ${Number(value.toPrecision(3))} (target: at most ${bound})`, value <= bound);
  }

  /** Each command prints an output. */
  agree(what: string, commands: readonly string[]): void {
    const digests = new Set(commands.map((command) => shell(`${command} | md5sum`)));
    this.#verdict(`${what} agree`, digests.size === 1);
  }

  #verdict(text: string, isMet: boolean): void {
    if (!isMet) this.shortfalls++;
    console.log(`- ${isMet ? 'met' : 'MISSED'}: ${text}`);
  }
}
