// The report, for a terminal.
import { paint, printable } from '../terminal.js';
import { clip, wrapCode, wrapText } from './layout.js';
import { KINDS, type Kind, type Report, type Seam } from './report.js';

const AT_THE_TOP = 'at the top level of the test file';
const HEADINGS: Record<Kind, [title: string, hint?: string]> = {
  unloadable: ['Imports that would fail', `mock them ${AT_THE_TOP}`],
  'load-time': ['Work as it loads', `skip it ${AT_THE_TOP}`],
  function: ['Private functions'],
  nested: ['Nested functions'],
  member: ['Private members'],
  state: ['Module state'],
  new: ['What it constructs'],
  call: ['Packages and built-ins that it calls'],
};

export function render({ file, test, imports, seams, suppressAll }: Report, width: number): string[] {
  const digits = Math.max(...seams.map(({ line }) => `${line}`.length), 1);
  const margin = ' '.repeat(digits + 4);
  const room = width - margin.length;
  const prose = (text: string): string[] => wrapText(printable(text), width);
  const code = (text: string, indent = margin): string[] =>
    wrapCode(text, width - indent.length).map((line) => indent + paint('cyan', line));
  const heading = (title: string, hint?: string): string[] => {
    const fits = hint && title.length + hint.length + 3 <= width;
    return ['', paint('bold', title) + (fits ? paint('dim', ` (${hint})`) : '')];
  };

  const shownSetups = new Set<string>();
  function entry(seam: Seam, next?: Seam): string[] {
    const name = clip(printable(seam.name), room);
    const detail = printable(seam.detail ?? '');
    const left = room - name.length - 2;
    const label = `  ${paint('yellow', `${seam.line}`.padStart(digits))}  ${name}`;
    if (seam.code === null) return [label, ...wrapText(detail, room).map((line) => margin + paint('dim', line))];
    const setup = seam.setup.filter((line) => !shownSetups.has(line));
    for (const line of setup) shownSetups.add(line);
    // Several statements may go by one name, and so share a line.
    const lines = [...setup, ...(next?.code === seam.code ? [] : [seam.code])].flatMap((line) => code(line));
    return [detail && left > 8 ? `${label}  ${paint('dim', clip(detail, left))}` : label, ...lines];
  }

  function section(kind: Kind): string[] {
    const own = seams.filter((seam) => seam.kind === kind);
    if (own.length === 0) return [];
    const spansFiles = own.some((seam) => seam.file !== file);
    const entries = own.flatMap((seam, index) => [
      ...(spansFiles && seam.file !== own[index - 1]?.file ? [`  ${clip(printable(seam.file), width - 2)}`] : []),
      ...entry(seam, own[index + 1]),
    ]);
    const all =
      kind === 'load-time' && suppressAll.length > 0
        ? ['  Or all of it:', ...suppressAll.flatMap((line) => code(line))]
        : [];
    return [...heading(...HEADINGS[kind]), ...entries, ...all];
  }

  if (seams.length === 0)
    return prose(`Found nothing in the way of testing ${file}. Import it, and call what it exports.`);
  const stubs = seams.some((seam) => seam.code?.includes('.thenDoNothing()'));
  return [
    ...prose(`${file}, for a test in ${test}`).map((line) => paint('bold', line)),
    ...KINDS.flatMap(section),
    ...(imports.length > 0
      ? [...heading('Imports for these lines'), ...imports.flatMap((line) => code(line, '  '))]
      : []),
    ...(stubs
      ? [
          '',
          ...prose('To give an answer, change thenDoNothing() to thenReturn(…) or thenResolve(…).').map((line) =>
            paint('dim', line),
          ),
        ]
      : []),
  ];
}
