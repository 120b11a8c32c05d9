// The built page, as either host serves it.
import { readFile } from 'node:fs/promises';
import { extname } from 'node:path';

// Two folders below the root both in the source tree and in the build.
const folder = new URL('../../dist/renderer/', import.meta.url);

const TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.svg': 'image/svg+xml',
  '.webp': 'image/webp',
  '.wasm': 'application/wasm',
};

const POLICY =
  "default-src 'none'; script-src 'self' 'wasm-unsafe-eval'; style-src 'self'; img-src 'self' data:; connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

export interface PageFile {
  status: number;
  headers: Record<string, string>;
  body: Uint8Array<ArrayBuffer> | string;
}

/** The build is one flat folder, so a path with anything but a plain name in it names nothing. */
export async function pageFile(pathname: string): Promise<PageFile> {
  const name = pathname === '/' ? 'index.html' : /^\/([\w-][\w.-]*)$/.exec(pathname)?.[1];
  const type = name && TYPES[extname(name)];
  const body = type && (await readFile(new URL(name, folder)).catch(() => undefined));
  if (!body) return { status: 404, headers: {}, body: 'Not found' };
  const headers = {
    'Content-Type': type,
    'Content-Security-Policy': POLICY,
    'X-Content-Type-Options': 'nosniff',
    'Referrer-Policy': 'no-referrer',
    'Cache-Control': 'no-cache',
  };
  return { status: 200, headers, body };
}
