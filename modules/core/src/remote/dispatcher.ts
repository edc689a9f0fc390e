import { type Dispatcher, EnvHttpProxyAgent } from 'undici';
import { UsageError } from '../errors.ts';
import { setting } from './settings.ts';

let shared: Dispatcher | undefined;

/** The connections of the process, through the proxies that the environment names. It reads NO_PROXY itself. */
export function dispatcher(): Dispatcher {
  return (shared ??= new EnvHttpProxyAgent({
    httpProxy: proxyIn('http_proxy'),
    httpsProxy: proxyIn('https_proxy'),
    // Proxies commonly allow CONNECT to port 443 alone.
    proxyTunnel: false,
    connectTimeout: 1000 * setting('READSMITH_TIMEOUT_SECONDS'),
  }));
}

function proxyIn(lowerCase: string): string {
  const variable = process.env[lowerCase] === undefined ? lowerCase.toUpperCase() : lowerCase;
  const text = process.env[variable]?.trim();
  if (!text) return '';
  const url = text.includes('://') ? text : `http://${text}`;
  if (/^https?:/i.test(url) && URL.canParse(url)) return url;
  // The value is not shown, as it may hold a password.
  throw new UsageError(`${variable}: expected the URL of an HTTP proxy, such as http://HOST:3128`);
}
