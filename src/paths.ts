// Path identity. Hosts spell one file in several ways, so paths are compared only by their keys.

function pathOfUrl(url: string): string {
  const [, server = '', path = ''] = /^file:\/\/([^/]*)([^?#]*)/.exec(url) ?? [];
  // Vite leaves some file names unescaped, so a `%` may stand for itself.
  const unescaped = path.replace(/(%[0-9a-f]{2})+/gi, (escapes) => {
    try {
      return decodeURIComponent(escapes);
    } catch {
      return escapes;
    }
  });
  return server ? `//${server}${unescaped}` : unescaped;
}

/**
 * One spelling for a file, given as a path or a `file:` URL: forward slashes, an upper-case drive letter, and none of
 * Windows' long-path prefixes. It is still a path that `fs` takes, but no key of `require.cache`.
 */
export function fileKey(file: string): string {
  return (file.startsWith('file://') ? pathOfUrl(file) : file)
    .replaceAll('\\', '/')
    .replace(/^\/\/\?\/UNC\//i, '//')
    .replace(/^(?:\/\/\?)?\/(?=[a-z]:\/)/i, '')
    .replace(/^[a-z](?=:(\/|$))/, (drive) => drive.toUpperCase());
}

/** The path of a file from a folder that holds it, with forward slashes, or `undefined` if it lies elsewhere. */
export function pathWithin(folder: string, file: string): string | undefined {
  const [start, key] = [fileKey(folder).replace(/\/?$/, '/'), fileKey(file)];
  return key.startsWith(start) ? key.slice(start.length) : undefined;
}
