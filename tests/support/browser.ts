import { spawn } from 'node:child_process';
import { once } from 'node:events';
import type { Readable, Writable } from 'node:stream';
import { pathToFileURL } from 'node:url';

/** Headless, and cut off from the network. The sandbox does not start as root. */
const FLAGS = [
  '--headless',
  '--no-sandbox',
  '--disable-gpu',
  '--disable-dev-shm-usage',
  '--no-first-run',
  '--no-default-browser-check',
  '--no-pings',
  '--no-proxy-server',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-default-apps',
  '--disable-domain-reliability',
  '--disable-extensions',
  '--disable-sync',
  '--disable-breakpad',
  '--host-resolver-rules=MAP * ~NOTFOUND',
  '--window-size=1400,1000',
  '--remote-debugging-pipe',
];

/** One tab of Debian's Chromium, driven by the DevTools protocol over a pipe. */
export class Browser {
  /** Uncaught exceptions, and what the browser complained of. */
  readonly errors: string[] = [];
  readonly requests: string[] = [];
  readonly #process;
  readonly #waiting = new Map<number | string, (message) => void>();
  #lastId = 0;
  #sessionId: string | undefined;

  static async start(profileFolder: string): Promise<Browser> {
    const browser = new Browser(profileFolder);
    await once(browser.#process, 'spawn');
    const { targetId } = await browser.send('Target.createTarget', { url: 'about:blank' });
    browser.#sessionId = (await browser.send('Target.attachToTarget', { targetId, flatten: true })).sessionId;
    for (const domain of ['Page', 'Runtime', 'Log', 'Network']) await browser.send(`${domain}.enable`);
    return browser;
  }

  private constructor(profileFolder: string) {
    this.#process = spawn('chromium', [...FLAGS, `--user-data-dir=${profileFolder}`, 'about:blank'], {
      stdio: ['ignore', 'ignore', 'ignore', 'pipe', 'pipe'],
    });
    let unfinished = '';
    (this.#process.stdio[4] as Readable).setEncoding('utf8').on('data', (text) => {
      const messages = (unfinished + text).split('\0');
      unfinished = messages.pop()!;
      for (const message of messages) this.#receive(JSON.parse(message));
    });
  }

  async open(path: string): Promise<void> {
    const loaded = new Promise((resolve) => this.#waiting.set('Page.loadEventFired', resolve));
    await this.send('Page.navigate', { url: pathToFileURL(path).href });
    await loaded;
  }

  async evaluate(expression: string) {
    const { result, exceptionDetails } = await this.send('Runtime.evaluate', {
      expression,
      returnByValue: true,
    });
    if (exceptionDetails) throw new Error(exceptionDetails.exception.description);
    return result.value;
  }

  /** Of the matching elements that can be seen. */
  texts(selector: string): Promise<string[]> {
    return this.evaluate(
      `${matching(selector)}.filter((it) => it.checkVisibility()).map((it) => it.textContent)`,
    );
  }

  /** With the mouse, so that it misses an element that is hidden or covered. */
  async click(selector: string, text = ''): Promise<void> {
    const place = await this.evaluate(`{
      const target = ${matching(selector)}.find((it) => it.textContent.includes(${JSON.stringify(text)}));
      target.scrollIntoView({ block: 'center', inline: 'center' });
      const { x, y, width, height } = target.getBoundingClientRect();
      ({ x: x + width / 2, y: y + height / 2 })
    }`);
    for (const type of ['mousePressed', 'mouseReleased'])
      await this.send('Input.dispatchMouseEvent', { type, ...place, button: 'left', clickCount: 1 });
  }

  async type(selector: string, text: string): Promise<void> {
    await this.click(selector);
    await this.send('Input.insertText', { text });
  }

  async send(method: string, params = {}) {
    const id = ++this.#lastId;
    (this.#process.stdio[3] as Writable).write(
      `${JSON.stringify({ id, method, params, sessionId: this.#sessionId })}\0`,
    );
    const { result, error } = await new Promise((resolve) => this.#waiting.set(id, resolve));
    if (error) throw new Error(`${method}: ${error.message}`);
    return result;
  }

  async close(): Promise<void> {
    this.#sessionId = undefined;
    void this.send('Browser.close');
    await once(this.#process, 'close');
  }

  #receive(message): void {
    const { id, method, params } = message;
    if (method === 'Runtime.exceptionThrown') this.errors.push(params.exceptionDetails.exception.description);
    if (method === 'Log.entryAdded') this.errors.push(params.entry.text);
    if (method === 'Network.requestWillBeSent') this.requests.push(params.request.url);
    this.#waiting.get(id ?? method)?.(message);
  }
}

function matching(selector: string): string {
  return `[...document.querySelectorAll(${JSON.stringify(selector)})]`;
}
