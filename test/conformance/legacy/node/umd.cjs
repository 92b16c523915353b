(function (root, factory) {
  if (typeof module === 'object' && module.exports) module.exports = factory();
  else root.temperature = factory();
})(this, function () {
  function offset() {
    return 32;
  }

  function toFahrenheit(celsius) {
    return celsius * 1.8 + offset();
  }

  function describe(celsius) {
    return toFahrenheit(celsius) + 'F';
  }

  return { toFahrenheit: toFahrenheit, describe: describe };
});
