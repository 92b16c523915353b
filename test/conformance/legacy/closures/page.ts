import { $, app, define, registered } from './framework.js';

define('prices', [], function () {
  const RATE = 2;
  function convert(net: number): number {
    return net * RATE;
  }
  return { price: (net: number) => convert(net) };
});

$(function () {
  let clicks = 0;
  function label(): string {
    return `${clicks} clicks`;
  }
  registered.click = () => (clicks++, label());
});

app.controller('profile', [
  '$scope',
  function ($scope: any) {
    const GREETING = 'hello';
    function load(): string {
      return 'Ann';
    }
    $scope.greet = () => `${GREETING} ${load()}`;
  },
]);

export const page = registered;
