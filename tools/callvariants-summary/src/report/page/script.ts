// The functions of this folder run in the browser, from their own text. So they may use only each other and the DOM.
import * as charts from './charts.ts';
import * as elements from './elements.ts';
import * as samples from './samples.ts';
import * as variants from './variants.ts';

export function pageScript(): string {
  const functions = [charts, elements, samples, variants].flatMap((module) =>
    Object.values<() => void>(module as never),
  );
  return `\n'use strict';\n${functions.join('\n')}\n${samples.startPage.name}();\n`;
}
