import { UsageError } from '../../errors.ts';
import { publicUrl } from '../../io/urls.ts';

export interface ObjectName {
  readonly bucket: string;
  readonly key: string;
}

/** A dot would not match AWS's wildcard certificate. */
const FITS_IN_HOST_NAME = /^[a-z\d][a-z\d-]*$/;

/** The key is taken as it is typed, as by the AWS command line: `%20` is three characters. */
export function parseS3Url(url: string): ObjectName {
  const [, bucket, key] = /^s3:\/\/(\w[\w.-]*)\/(.*[^/])$/is.exec(url) ?? [];
  if (bucket && key) return { bucket, key };
  throw new UsageError(
    `${publicUrl(url)}: expected s3://BUCKET/KEY, with no credentials and no '/' at the end`,
  );
}

export function addressOf(
  { bucket, key }: ObjectName,
  region: string,
  endpoint: URL | undefined,
): { origin: string; path: string } {
  const path = `/${key.split('/').map(uriEncode).join('/')}`;
  if (endpoint)
    return { origin: endpoint.origin, path: `${endpoint.pathname.replace(/\/$/, '')}/${bucket}${path}` };
  const host = `s3.${region}.amazonaws.com${region.startsWith('cn-') ? '.cn' : ''}`;
  return FITS_IN_HOST_NAME.test(bucket)
    ? { origin: `https://${bucket}.${host}`, path }
    : { origin: `https://${host}`, path: `/${bucket}${path}` };
}

/** Signature Version 4 leaves only RFC 3986's unreserved characters as they are. */
export function uriEncode(text: string): string {
  return encodeURIComponent(text).replace(
    /[!'()*]/g,
    (mark) => `%${mark.charCodeAt(0).toString(16).toUpperCase()}`,
  );
}
