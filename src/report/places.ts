// Places in the user's source. Taking one is cheap; it is turned into text only for a message.
import { host, type SourcePosition } from '../host.js';
import { fileKey, pathWithin } from '../paths.js';

export interface Place {
  stack?: string;
}

const captureStackTrace = Error.captureStackTrace as typeof Error.captureStackTrace | undefined;

/** The frames below the innermost call of `entry`. */
export function capturePlace(entry: object | undefined, frames: number): Place {
  const limit = Error.stackTraceLimit;
  Error.stackTraceLimit = frames;
  const place: Place = captureStackTrace ? {} : new Error();
  captureStackTrace?.(place, entry as () => void);
  Error.stackTraceLimit = limit;
  return place;
}

const FRAME = /^(?:\s*at (?:async )?(?:.*? \()?|[^@\s]*@)(.+?):(\d+):(\d+)\)?$/;

function positionIn(frame: string): SourcePosition | undefined {
  const [, file, line, column] = FRAME.exec(frame) ?? [];
  return file === undefined ? undefined : { file, line: Number(line), column: Number(column) };
}

const framesIn = (place: Place): string[] =>
  String(place.stack ?? '')
    .split('\n')
    .filter((line) => FRAME.test(line));

export const filesIn = (place: Place): string[] => framesIn(place).flatMap((frame) => positionIn(frame)?.file ?? []);

/** Each frame's position, with the text that names the function it is inside. */
export const positionsIn = (place: Place): (SourcePosition & { inside: string })[] =>
  framesIn(place).map((frame) => ({
    ...(positionIn(frame) as SourcePosition),
    inside: frame.replace(/:\d+:\d+\)?$/, ''),
  }));

let ownFolder: string | undefined;

/** Whether a file, as a stack names it, is one of ours. */
export function isOwnFile(file: string): boolean {
  ownFolder ??=
    fileKey(positionIn(framesIn(capturePlace(undefined, 1))[0] ?? '')?.file ?? '\0').replace(/[^/]*$/, '') || '\0';
  return fileKey(file).startsWith(ownFolder);
}

export const userFrames = (place: Place): string[] =>
  framesIn(place).filter((frame) => !isOwnFile(positionIn(frame)?.file ?? ''));

export function relativeToRoot(file: string): string {
  const path = fileKey(file).replace(/\?.*/, '');
  const root = host()?.root;
  return (root && pathWithin(root, path)) ?? path;
}

/** Such as `src/billing.ts:14:17`, or nothing if the place is not known. */
export function describePlace(place: Place | undefined, skippedFrames = 0): string {
  if (!place) return '';
  const positions = framesIn(place)
    .slice(skippedFrames)
    .flatMap((frame) => positionIn(frame) ?? []);
  const position = positions.find(({ file }) => !isOwnFile(file) && !file.startsWith('node:'));
  if (!position) return '';
  const { file, line, column } = host()?.originalPosition?.(position) ?? position;
  return `${relativeToRoot(file)}:${line}:${column}`;
}
