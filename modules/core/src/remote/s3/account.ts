import type { Credentials } from 'aws4';
import { quote, UsageError } from '../../errors.ts';
import { type Environment, type Profile, readProfile } from './profile.ts';

export interface Account {
  /** Undefined for anonymous access. */
  readonly credentials: Credentials | undefined;
  readonly region: string;
  /** Undefined for AWS itself. */
  readonly endpoint: URL | undefined;
}

/** A region becomes part of a host's name. */
export const REGION = /^[\w-]+$/;
const UNSUPPORTED_SOURCES = ['role_arn', 'sso_session', 'sso_start_url', 'credential_process'];

/** From the standard variables and files alone: no metadata service is asked and no program is run. */
export function findAccount(env: Environment): Account {
  const profile = readProfile(env);
  const region = env.AWS_REGION || env.AWS_DEFAULT_REGION || profile.settings.get('region') || 'us-east-1';
  if (!REGION.test(region))
    throw new UsageError(`expected an AWS region such as eu-west-2, found ${quote(region)}`);
  const isAnonymous = /^(1|true|yes)$/i.test(env.READSMITH_S3_ANONYMOUS ?? '');
  const credentials = isAnonymous
    ? undefined
    : (keysIn((name) => env[name], 'the environment') ?? keysOf(profile));
  return { credentials, region, endpoint: findEndpoint(env, profile) };
}

function keysOf({ name, settings }: Profile): Credentials | undefined {
  const place = `the AWS profile ${quote(name)}`;
  const keys = keysIn((variable) => settings.get(variable.toLowerCase()), place);
  // Beside a role, keys are only the means to assume it.
  const source = (keys ? ['role_arn'] : UNSUPPORTED_SOURCES).find((key) => settings.has(key));
  if (!source) return keys;
  throw new UsageError(
    `${place} uses ${source}, which is not supported: set AWS_ACCESS_KEY_ID, AWS_SECRET_ACCESS_KEY and AWS_SESSION_TOKEN`,
  );
}

function keysIn(lookUp: (variable: string) => string | undefined, place: string): Credentials | undefined {
  const [accessKeyId, secretAccessKey, sessionToken] = [
    'ACCESS_KEY_ID',
    'SECRET_ACCESS_KEY',
    'SESSION_TOKEN',
  ].map((name) => lookUp(`AWS_${name}`)?.trim() || undefined);
  if (accessKeyId && secretAccessKey) return { accessKeyId, secretAccessKey, sessionToken };
  if (!accessKeyId && !secretAccessKey) return undefined;
  throw new UsageError(`${place} has only one of AWS_ACCESS_KEY_ID and AWS_SECRET_ACCESS_KEY`);
}

function findEndpoint(env: Environment, { settings, services }: Profile): URL | undefined {
  const text =
    env.AWS_ENDPOINT_URL_S3 ||
    env.AWS_ENDPOINT_URL ||
    services?.get('s3.endpoint_url') ||
    settings.get('s3.endpoint_url') ||
    settings.get('endpoint_url');
  if (!text) return undefined;
  if (/^https?:\/\//i.test(text) && URL.canParse(text)) return new URL(text);
  throw new UsageError(
    'expected an S3 endpoint (AWS_ENDPOINT_URL, endpoint_url) that starts with https:// or http://',
  );
}
