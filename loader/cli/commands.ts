// The commands, with their flags and their help. Each is loaded only when it is run.

export interface Flag {
  about: string;
  short?: string;
  /** What its value is called. Absent if it takes none. */
  value?: string;
}

export interface Command {
  about: string;
  /** What its one argument is called. Absent if it takes none. */
  operand?: string;
  flags: Record<string, Flag>;
  details: string[];
  run(flags: Record<string, string | boolean | undefined>, operand: string): Promise<void>;
}

export const COMMON_FLAGS: Record<string, Flag> = {
  help: { short: 'h', about: 'Show this help' },
  version: { short: 'v', about: 'Show the version' },
};

export const COMMANDS: Record<string, Command> = {
  init: {
    about: "Set powerseam up for the project's test runner",
    flags: {
      yes: { short: 'y', about: 'Make the change without asking' },
      script: { value: 'NAME', about: 'Set up this script of package.json, rather than "test"' },
    },
    details: [
      'It shows the change, makes it once you agree, and runs a throwaway test through',
      'the runner. Run again, it changes nothing and only checks.',
    ],
    run: async (flags) => (await import('./init/index.js')).init(flags),
  },
  seams: {
    about: 'List what stands in the way of testing a file',
    operand: 'FILE',
    flags: {
      json: { about: 'Print JSON' },
      from: { value: 'TEST', about: 'Write paths and imports for this test file' },
    },
    details: [
      'It reads JavaScript, TypeScript and JSX, and runs none of it. Each entry has its',
      'line number, and the line of test code that deals with it.',
    ],
    run: async (flags, file) => (await import('./seams/index.js')).seams(file, flags),
  },
};
