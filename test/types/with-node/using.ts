import { mockConstruction, mockStatic, onCall, spy, suppress, when, Whitebox } from 'powerseam';
import * as shop from '../consumer/shop.js';

export function everyHandleIsDisposable(): Disposable[] {
  using mocked = mockStatic(shop);
  using stub = when(shop.lookup).thenReturn(1);
  // @ts-expect-error a stub with no answer is no handle
  using unfinished = when(shop.lookup);
  return [
    mocked,
    stub,
    unfinished.thenReturn(1),
    spy(shop.lookup),
    mockConstruction(shop.Mailer),
    suppress(shop.ping),
    Whitebox.setInternalState(shop, 'cache', {}),
    onCall(() => {}),
  ];
}
