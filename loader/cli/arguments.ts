// Reads the command line. `parseArgs` is not strict here, so that each mistake gets a message of ours.
import { parseArgs } from 'node:util';
import { closest, distance } from 'fastest-levenshtein';
import { COMMANDS, COMMON_FLAGS, type Flag } from './commands.js';
import { EXIT, Refusal } from './refusal.js';

export interface Request {
  /** Absent if no command is named. */
  name?: string;
  flags: Record<string, string | boolean | undefined>;
  operand: string;
}

const ALL_FLAGS: Record<string, Flag> = Object.assign(
  {},
  COMMON_FLAGS,
  ...Object.values(COMMANDS).map(({ flags }) => flags),
);

const misuse = (problem: string, name?: string): Refusal =>
  new Refusal(`${problem}\nSee \`powerseam ${name ? `${name} ` : ''}--help\`.`, EXIT.misused);

function suggestion(given: string, known: string[]): string {
  const near = closest(given, known);
  return distance(given, near) <= 2 ? ` Did you mean ${near}?` : '';
}

export function readArguments(args: string[]): Request {
  const options = Object.entries(ALL_FLAGS).map(([name, { short, value }]) => [
    name,
    { type: value ? 'string' : 'boolean', ...(short && { short }) },
  ]);
  const { values, positionals, tokens } = parseArgs({
    args,
    options: Object.fromEntries(options),
    strict: false,
    tokens: true,
  });
  const flags = values as Request['flags'];
  if (positionals[0] === 'help') {
    positionals.shift();
    flags.help = true;
  }
  const [name, ...operands] = positionals;
  if (name !== undefined && !Object.hasOwn(COMMANDS, name)) {
    throw misuse(`Unknown command '${name}'.${suggestion(name, Object.keys(COMMANDS))}`);
  }
  const command = name === undefined ? undefined : COMMANDS[name];
  const known = { ...COMMON_FLAGS, ...command?.flags };
  for (const token of tokens) {
    if (token.kind !== 'option') continue;
    if (!Object.hasOwn(known, token.name)) {
      const advice =
        token.rawName.length > 2
          ? suggestion(
              token.rawName,
              Object.keys(known).map((each) => `--${each}`),
            )
          : '';
      throw misuse(`Unknown option '${token.rawName}'.${advice}`, name);
    }
    const wanted = known[token.name]?.value;
    const isGiven = !!token.value && (token.inlineValue || !token.value.startsWith('-'));
    if (wanted && !isGiven) throw misuse(`${token.rawName} needs a value, as in ${token.rawName} ${wanted}.`, name);
    if (!wanted && token.value !== undefined) throw misuse(`${token.rawName} takes no value.`, name);
  }
  if (command && !flags.help && !flags.version) {
    const extra = operands[command.operand ? 1 : 0];
    if (extra !== undefined)
      throw misuse(
        `${name} takes ${command.operand ? `one ${command.operand}` : 'no argument'}, but was also given '${extra}'.`,
        name,
      );
    if (command.operand && !operands[0]) throw misuse(`${name} needs a ${command.operand}.`, name);
  }
  return { name, flags, operand: operands[0] ?? '' };
}
