#!/usr/bin/env node
// The `powerseam` command. No other entry imports from this folder, so a test run loads none of it.
import { join } from 'node:path';
import { readArguments } from './arguments.js';
import { COMMANDS } from './commands.js';
import { readText } from './files.js';
import { helpFor } from './help.js';
import { EXIT, Refusal } from './refusal.js';
import { paint, print } from './terminal.js';

async function main(): Promise<void> {
  const { name, flags, operand } = readArguments(process.argv.slice(2));
  if (flags.version) {
    const { version } = JSON.parse(readText(join(__dirname, '../package.json')).text) as { version: string };
    return print(version);
  }
  const command = name ? COMMANDS[name] : undefined;
  if (!command || flags.help) return print(...helpFor(name));
  await command.run(flags, operand);
}

function report(error: unknown): void {
  // Our own errors say all that is needed. Any other is a fault of ours, and its stack helps to report it.
  const isWorded = error instanceof Refusal || (error as Error).name === 'UsageError';
  const text = isWorded ? (error as Error).message : String((error as Error).stack ?? error);
  process.stderr.write(`${paint('red', 'error:', process.stderr)} ${text}\n`);
  process.exitCode = error instanceof Refusal ? error.exitCode : EXIT.failed;
}

// As in `powerseam seams FILE | head`, where the reader has seen all that it wants.
process.stdout.on('error', (error: NodeJS.ErrnoException) => error.code === 'EPIPE' || report(error));
main().catch(report);
