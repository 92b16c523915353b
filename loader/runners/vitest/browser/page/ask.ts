// Puts a question to the Vite server. It blocks, because the message that needs the answer is about to be thrown.
import { QUESTIONS_PATH, type Questions } from '../questions.js';

interface Request {
  status: number;
  responseText: string;
  open(method: string, url: string, isAsync: boolean): void;
  send(body: string): void;
}

// Taken before a test can replace them.
const { XMLHttpRequest } = globalThis as unknown as { XMLHttpRequest: new () => Request };
const { open, send } = XMLHttpRequest.prototype as Request;
const { parse, stringify } = JSON;
const address = new URL(QUESTIONS_PATH, import.meta.url).href;

/** With no answer, as when a test has taken the page offline, a message only says less. */
export function ask<Name extends keyof Questions>(
  name: Name,
  ...args: Parameters<Questions[Name]>
): ReturnType<Questions[Name]> | undefined {
  const request = new XMLHttpRequest();
  try {
    open.call(request, 'POST', address, false);
    send.call(request, stringify([name, ...args]));
  } catch {
    return undefined;
  }
  if (request.status !== 200) return undefined;
  return (parse(request.responseText) as { answer?: ReturnType<Questions[Name]> }).answer;
}
