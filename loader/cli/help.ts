import { COMMANDS, COMMON_FLAGS, type Command, type Flag } from './commands.js';
import { paint } from './terminal.js';

function table(title: string, rows: [string, string][]): string[] {
  const widest = Math.max(...rows.map(([left]) => left.length));
  return [
    '',
    paint('bold', title),
    ...rows.map(([left, right]) => `  ${paint('cyan', left.padEnd(widest))}  ${right}`),
  ];
}

const flagTable = (flags: Record<string, Flag>): string[] =>
  table(
    'Options',
    Object.entries(flags).map(([name, { short, value, about }]) => [
      `${short ? `-${short}, ` : '    '}--${name}${value ? ` ${value}` : ''}`,
      about,
    ]),
  );

const synopsis = (name: string, { operand }: Command): string => (operand ? `${name} ${operand}` : name);

export function helpFor(name?: string): string[] {
  const command = name ? COMMANDS[name] : undefined;
  if (name && command) {
    const usage = `Usage: powerseam ${synopsis(name, command)} [options]`;
    return [usage, '', `${command.about}.`, ...command.details, ...flagTable({ ...command.flags, ...COMMON_FLAGS })];
  }
  return [
    'Usage: powerseam <command> [options]',
    ...table(
      'Commands',
      Object.entries(COMMANDS).map(([each, it]) => [synopsis(each, it), it.about]),
    ),
    ...flagTable(COMMON_FLAGS),
    '',
    'For the options of a command, such as --yes and --json: powerseam <command> --help',
    'It exits with 0 when it is done, 1 when it could not be, and 2 if it was misused.',
  ];
}
