import {
  fn,
  mock,
  mockConstruction,
  mockStatic,
  spy,
  spyStatic,
  verify,
  when,
  type Handle,
  type MockOptions,
} from 'powerseam';
import { typeOf } from './exactly.js';
import * as shop from './shop.js';
import { lookup, Mailer, mailer, untyped, type Order, type Request } from './shop.js';

// A mock has the type of what it stands for, private members too.
typeOf(mock(Mailer)).is<Mailer>();
typeOf(mock<Request>()).is<Request>();
typeOf(fn<typeof lookup>('lookup')).is<typeof lookup>();
when(mock(Mailer).send).calledWith('to', 'body').thenReturn(true);
when(fn()).calledWith(1).thenReturn('anything');
shop.subscribe(fn());
shop.save(mock());
shop.save(mock({ id: 1 }));
mock(untyped).anything();
// @ts-expect-error not a number
when(fn<typeof lookup>()).thenReturn('1');
// @ts-expect-error not a function type
fn<string>();

// An interface's data may be partial at any depth.
mock<Request>({ url: '/', headers: { host: 'shop' } }, { name: 'request' });
mock<Order>({ lines: [{ sku: 'a' }], placed: new Date() });
mock<Request>(undefined, { unstubbed: 'deep' });
// @ts-expect-error not a string
mock<Request>({ url: 1 });
// @ts-expect-error misspelt
mock<Request>({ headers: { hots: 'shop' } });
// @ts-expect-error a class of something else
mock<Request>(Mailer);

// Options are checked, the names in them too.
const strict: MockOptions<Mailer> = { unstubbed: 'throw', ordered: true, snapshotArguments: true };
mock(Mailer, strict);
mock(Mailer, { only: ['send', 'host'], unstubbed: (call) => call.name.length + call.args.length });
typeOf(mockStatic(shop, { except: ['lookup'] })).is<Handle>();
typeOf(spyStatic(Mailer, { only: ['connect'] })).is<Handle>();
mockStatic(Mailer.prototype, { only: ['send'] as const });
// @ts-expect-error misspelt
mockStatic(shop, { only: ['lookpu'] });
// @ts-expect-error not a static
spyStatic(Mailer, { except: ['send'] });
// @ts-expect-error misspelt
mock(Mailer, { except: ['sned'] });
// @ts-expect-error no such behaviour
mock(Mailer, { unstubbed: 'strict' });
// @ts-expect-error no such option
mockStatic(shop, { partial: true });
// @ts-expect-error a specifier is not a module
mockStatic('./shop.js');

// A spy on an object is the object, and one on a target is a handle.
typeOf(spy(mailer)).is<Mailer>();
typeOf(spy(lookup)).is<Handle>();
typeOf(spy(mailer, 'send')).is<Handle>();
spy(untyped).anything();
// @ts-expect-error misspelt
spy(mailer, 'sned');

// mockConstruction knows the instance and the arguments.
const mailers = mockConstruction(Mailer, (made, { args, count }) => {
  typeOf(made).is<Mailer>();
  typeOf(args[0]).is<string>();
  typeOf(count).is<number>();
});
verify(mailers.constructed[0]).send('to', 'body');
mailers.restore();
// @ts-expect-error an instance is not a class
mockConstruction(mailer);
