import fs from 'node:fs';
import type { IncomingMessage } from 'node:http';
import {
  any,
  anyArgs,
  anyFunction,
  anyNumber,
  anyString,
  eq,
  mock,
  mockStatic,
  objectContaining,
  verify,
  verifyStatic,
  when,
  whenNew,
  Whitebox,
} from 'powerseam';

// Overloads as real libraries write them.
when(fs.readFileSync).calledWith('a.txt', 'utf8').thenReturn('text');
when(fs.readFileSync).calledWith(anyString(), eq('utf8')).thenReturn('text');
when(fs.readFileSync).calledWith(anyString(), { encoding: 'utf8' }).thenReturn('text');
when(fs.readFileSync).calledWith('a.txt').thenReturn(Buffer.from('text'));
when(fs, 'readFileSync').calledWith('a.txt', anyArgs()).thenThrow({ code: 'ENOENT' });
when(fs.readFileSync).thenCall((path) => `text of ${path}`);
when(fs.promises.readFile).calledWith('a.txt', 'utf8').thenResolve('text');
mockStatic(fs, { only: ['existsSync'] });
verifyStatic(fs).writeFile('a.txt', anyString(), anyFunction());
verify(mock<IncomingMessage>({ url: '/', headers: { host: 'shop' } })).on('data', anyFunction());
// @ts-expect-error an encoding gives a string
when(fs.readFileSync).calledWith('a.txt', 'utf8').thenReturn(Buffer.from('text'));
// @ts-expect-error no encoding gives a buffer
when(fs.readFileSync).calledWith('a.txt').thenReturn('text');

// Globals.
when(Math.random).thenReturn(0.5);
when(Date, 'now').thenReturn(0);
when(process, 'exit').calledWith(1).thenDoNothing();
when(fetch)
  .calledWith(any(URL), objectContaining({ method: 'POST' }))
  .thenResolve(mock<Response>({ ok: true }));
whenNew(URL).withArguments(anyString()).thenThrow(TypeError);
verify(globalThis, 'setTimeout').calledWith(anyFunction(), anyNumber());
verify(console).log(anyString(), any(BigInt), any(Symbol));
Whitebox.setInternalState(process.env, { TZ: 'UTC', CI: undefined });
// @ts-expect-error not a response
when(fetch).thenResolve('ok');
