function currency() {
  return 'USD';
}

function price(amount) {
  return `${amount} ${currency()}`;
}

module.exports = Object.defineProperties(
  {},
  { currency: { enumerable: true, get: () => currency }, price: { enumerable: true, get: () => price } },
);
