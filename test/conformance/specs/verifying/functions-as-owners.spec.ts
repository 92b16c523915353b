import { never, times, verify, when } from 'powerseam';
import { describe, expect, test } from '../../runner.js';

describe('verify on a member of a function', () => {
  test('counts the calls of that member', () => {
    const client = Object.assign(() => 'request', { get: (url: string) => url });
    when(client.get).thenReturn('stubbed');
    client.get('/orders');

    verify(client).get('/orders');
    expect(() => verify(client, times(2)).get('/orders')).toThrow('/orders');
  });

  test('tells apart two models that inherit it', () => {
    function Model() {}
    Model.find = function (id: number) {
      return id;
    };
    const [User, Token] = [function User() {}, function Token() {}].map((model) => Object.setPrototypeOf(model, Model));
    when(User.find).thenReturn(7);
    when(Token.find).thenReturn(8);
    User.find(1);

    verify(User).find(1);
    verify(Token, never()).find();
  });
});
