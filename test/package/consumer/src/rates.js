export function lookup(currency) {
  throw new Error(`There is no exchange here to ask for ${currency}`);
}
