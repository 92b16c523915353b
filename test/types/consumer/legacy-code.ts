import {
  constructorOf,
  field,
  importFresh,
  isolate,
  methodsDeclaredIn,
  restoreAll,
  suppress,
  suppressStaticInitializationFor,
  UsageError,
  VerificationError,
  Whitebox,
  type Handle,
  type UsageErrorCode,
} from 'powerseam';
import { typeOf } from './exactly.js';
import * as shop from './shop.js';
import { lookup, Mailer, mailer } from './shop.js';

// Private state is unchecked until it is given a type.
Whitebox.getInternalState(shop, 'cache').clear();
Whitebox.invokeMethod(mailer, 'sign', 'body').trim();
Whitebox.setInternalState(mailer, { secret: 'a', '#port': 25 }).restore();
typeOf(Whitebox.getInternalState<number>(mailer, '#port', { declaredIn: Mailer })).is<number>();
typeOf(Whitebox.invokeMethod<string>(shop, 'nextId')).is<string>();
typeOf(Whitebox.setInternalState(mailer, '#port', undefined, { declaredIn: Mailer })).is<Handle>();
// @ts-expect-error not a number
Whitebox.setInternalState<number>(mailer, '#port', '25');
// @ts-expect-error a value is needed
Whitebox.setInternalState(mailer, '#port');
// @ts-expect-error an instance is not a class
Whitebox.newInstance(mailer);

// suppress takes a function, any name on an owner, or a selector.
typeOf(suppress(lookup)).is<Handle>();
suppress(mailer, 'send');
suppress(mailer, '#load');
suppress(constructorOf(Mailer));
suppress(field(Mailer, 'secret'));
suppress(methodsDeclaredIn(Mailer));
// @ts-expect-error a bare class
suppress(Mailer);
// @ts-expect-error a bare object
suppress(mailer);
// @ts-expect-error an instance is not a class
constructorOf(mailer);

// A fresh module has the type that its callback gives.
typeOf(suppressStaticInitializationFor('./shop.js', { except: ['logger'] })).is<void>();
importFresh(() => import('./shop.js'), { suppress: true, values: { pool: 1 } }).then((fresh) =>
  typeOf(fresh.lookup).is<typeof lookup>(),
);
typeOf(importFresh(() => shop, { suppress: { only: ['pool'] } })).is<typeof shop>();
// @ts-expect-error a module is not a specifier
suppressStaticInitializationFor(shop);
// @ts-expect-error the import must be left to a callback
importFresh(import('./shop.js'));
// @ts-expect-error names go under only or except
importFresh(() => shop, { suppress: ['pool'] });

// A scope returns its callback's result.
typeOf(isolate(() => lookup('EUR'))).is<number>();
typeOf(isolate(async () => lookup('EUR'))).is<Promise<number>>();
typeOf(restoreAll()).is<void>();

// The errors are classes, and a usage error has one of the known codes.
export function codeOf(error: unknown): UsageErrorCode | undefined {
  if (error instanceof VerificationError) typeOf(error.message).is<string>();
  return error instanceof UsageError ? error.code : undefined;
}
// @ts-expect-error no such code
export const unknownCode: UsageErrorCode = 'NOT_A_CODE';
