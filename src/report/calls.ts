// The wording of everything that is said about calls and stubs.
import type { Wanted } from '../matching/arguments.js';
import { describeDifference, nearest } from './difference.js';
import { describePlace, type Place } from './places.js';
import { printArguments, printValue, truncate } from './print.js';

export interface ShownCall {
  seam: { name: string; nameFor?(receiver: unknown): string | undefined };
  receiver: unknown;
  args: unknown[];
  place: Place | undefined;
  /** How many frames of `place` lie inside the function that was called. */
  ownFrames: number;
}

export interface ShownStub {
  target: { name: string };
  wanted: Wanted;
  place: Place | undefined;
}

type ExplainedStub = ShownStub & { uses: number; describeAnswers(): string };
type ExplainedCall = ShownCall & { outcome: 'incomplete' | 'return' | 'throw'; value: unknown };

const MAX_LISTED = 10;

export const plural = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;

export const signature = (name: string, args: Wanted): string => truncate(name, 200) + printArguments(args);

const shortName = (name: string): string => (name.startsWith('new ') ? name : name.replace(/^[^[]*\./, ''));

type Row = [text: string, place: string];

function table<Item>(items: Item[], rowOf: (item: Item) => Row, marked = -1, mark = 'nearest'): string {
  const indexes = items.slice(0, MAX_LISTED).map((_, index) => index);
  if (marked >= MAX_LISTED) indexes.push(marked);
  const rows = indexes.map((index): Row => {
    const [text, place] = rowOf(items[index] as Item);
    return [`${index + 1}. ${text}`, place];
  });
  const width = Math.min(60, Math.max(...rows.map(([text]) => text.length)));
  const lines = rows.map(([text, place], row) => {
    const note = indexes[row] === marked ? `← ${mark}` : '';
    return `  ${[text.padEnd(width), place, note].filter(Boolean).join('   ')}`.trimEnd();
  });
  if (items.length > rows.length) lines.push(`  … and ${items.length - rows.length} more`);
  return lines.join('\n');
}

export const nameOfCall = ({ seam, receiver }: ShownCall): string => seam.nameFor?.(receiver) ?? seam.name;

export const placeOfCall = (call: ShownCall): string => describePlace(call.place, call.ownFrames);

/** Calls of several targets, each under its full name. */
export function listCalls(calls: ShownCall[], marked?: number, mark?: string): string {
  return table(calls, (call) => [signature(nameOfCall(call), call.args), placeOfCall(call)], marked, mark);
}

function listStubs(stubs: ShownStub[], marked?: number): string {
  return table(
    stubs,
    (stub) => [signature(shortName(stub.target.name), stub.wanted), describePlace(stub.place)],
    marked,
  );
}

/** The calls of one target. With `wanted`, the nearest that is not among `matched` is marked and its difference shown. */
export function describeCalls(name: string, calls: ShownCall[], wanted?: Wanted, matched?: Set<ShownCall>): string {
  const misses = calls.filter((call) => !matched?.has(call));
  const closest = wanted ? calls.indexOf(misses[nearest(misses.map((call) => [wanted, call.args]))] as ShownCall) : -1;
  const list = table(calls, (call) => [signature(shortName(name), call.args), placeOfCall(call)], closest);
  const difference = wanted ? describeDifference([wanted, (calls[closest] as ShownCall).args]) : '';
  return paragraphs(`Calls to ${name}:\n${list}`, difference);
}

/** For `explain`: each stub with its answers and its uses, and each call with what came of it. */
export function describeHistory(name: string, stubs: ExplainedStub[], calls: ExplainedCall[]): string {
  const stubRow = (stub: ExplainedStub): Row => [
    `${signature(shortName(name), stub.wanted)} ${truncate(stub.describeAnswers(), 200)}, used ${plural(stub.uses, 'time')}`,
    describePlace(stub.place),
  ];
  const callRow = (call: ExplainedCall): Row => {
    const outcome =
      call.outcome === 'incomplete'
        ? 'is running'
        : `${call.outcome === 'throw' ? 'threw' : 'gave'} ${printValue(call.value)}`;
    return [`${signature(shortName(name), call.args)} ${outcome}`, placeOfCall(call)];
  };
  const stubList = stubs.length > 0 ? `Stubs of ${name}:\n${table(stubs, stubRow)}\n` : '';
  return stubList + (calls.length > 0 ? `Calls to ${name}:\n${table(calls, callRow)}` : `${name} was not called.`);
}

export const paragraphs = (...parts: (string | false | undefined)[]): string => parts.filter(Boolean).join('\n\n');

function calledFrom(call: ShownCall): string {
  const place = placeOfCall(call);
  return `${signature(nameOfCall(call), call.args)} was called${place && ` at ${place}`}`;
}

/** A call that no stub answers, on a target that does not stay real. */
export function describeMiss(call: ShownCall, stubs: ShownStub[], isThrowingMock: boolean): string {
  const { name } = call.seam;
  const closest = nearest(stubs.map((stub) => [stub.wanted ?? [], call.args]));
  const spy = name.startsWith('new ') ? `call spyStatic(${name.slice('new '.length)})` : 'call spy(…) on the target';
  return paragraphs(
    `${calledFrom(call)}, but ${stubs.length > 0 ? 'matches no stub' : 'has no stub'}.`,
    stubs.length > 0 && `Stubs of ${name}:\n${listStubs(stubs, closest)}`,
    stubs.length > 0 && describeDifference([stubs[closest]?.wanted ?? [], call.args]),
    isThrowingMock
      ? "The mock was made with unstubbed: 'throw', so stub this call if it is meant to happen."
      : `The real code was not run. To let other calls through, ${spy} first, or add a stub that ends in thenCallRealMethod().`,
  );
}

export function describeOutOfTurn(call: ShownCall, awaited: ShownStub): string {
  const stub = `${signature(awaited.target.name, awaited.wanted)}, stubbed at ${describePlace(awaited.place)}`;
  return `${calledFrom(call)}, out of turn. The mock is ordered, and ${stub}, must be used first.`;
}

export function describeUnusedStubs(unused: [ShownStub, ShownCall[]][]): string {
  const details = unused.slice(0, 5).map(([stub, calls]) => {
    const { name } = stub.target;
    const head = `${signature(name, stub.wanted)}, stubbed at ${describePlace(stub.place)}`;
    return calls.length > 0
      ? paragraphs(head, describeCalls(name, calls, stub.wanted))
      : `${head}\n  ${name} was never called.`;
  });
  return paragraphs(
    `${plural(unused.length, 'stub')} ${unused.length === 1 ? 'was' : 'were'} never used.`,
    ...details,
    unused.length > 5 && `… and ${unused.length - 5} more.`,
  );
}
