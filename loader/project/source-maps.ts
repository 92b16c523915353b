// Source maps as they travel with code, in a last comment.
import { readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import type { SourceMap } from '../transform/source-map.js';

const COMMENT = '//# sourceMappingURL=';

export interface Mapped {
  code: string;
  map?: SourceMap;
}

/** Takes the map off code that has one. A map in a file beside it is read only if `readsFiles`. */
export function splitSourceMap(text: string, file: string, readsFiles = false): Mapped {
  const start = text.lastIndexOf(COMMENT);
  const reference = start < 0 ? '' : text.slice(start + COMMENT.length).trimEnd();
  if (!reference || /[\s'"`]/.test(reference)) return { code: text };
  const code = text.slice(0, start);
  try {
    const isInline = reference.startsWith('data:');
    if (!isInline && !readsFiles) return { code };
    const base = new URL(isInline ? '' : reference, pathToFileURL(file));
    const json = isInline
      ? Buffer.from(reference.slice(reference.indexOf(',') + 1), 'base64').toString()
      : readFileSync(base, 'utf8');
    const map = JSON.parse(json) as SourceMap;
    if (typeof map.mappings !== 'string') return { code };
    if (isInline) return { code, map };
    const sources = map.sources.map(
      (source) => new URL((map.sourceRoot ?? '').replace(/[^/]$/, '$&/') + source, base).href,
    );
    return { code, map: { ...map, sourceRoot: undefined, sources } };
  } catch {
    // A missing or damaged map only makes stacks point to the compiled file, as it would without us.
    return { code };
  }
}

export function joinSourceMap({ code, map }: Mapped): string {
  return map
    ? `${code}\n${COMMENT}data:application/json;base64,${Buffer.from(JSON.stringify(map)).toString('base64')}\n`
    : code;
}
