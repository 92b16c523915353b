import { anyString, mock, mockStatic, verify, when, whenNew } from 'powerseam';
import { charge, lookup, Mailer, mailer, save, type Request } from '../consumer/shop.js';

when(lookup).thenReturn('1');
when(save).thenReturn(1);
when(lookup).thenResolve(1);
when(lookup).thenThrow('no');
when(charge).calledWith('1', 'EUR');
when(charge).calledWith(anyString(), 'EUR');
when(charge).calledWith(1);
when(lookup).calledWith('EUR', 1);
when(mailer, 'sned');
when(lookup('EUR'));
whenNew(Mailer).withNoArguments();
verify(mailer).sennd('to', 'body');
mockStatic(Mailer, { only: ['conect'] });
mock<Request>({ url: 1 });
