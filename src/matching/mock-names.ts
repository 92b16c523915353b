/** Every mock, with the name that messages show. A mock is compared by identity and never looked into. */
export const mockNames = new WeakMap<object, string>();
