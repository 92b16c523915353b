// Each of these keeps its state somewhere other than in an enumerable property.
const amounts = new WeakMap();
const approved = new WeakSet();
const internals = new WeakMap();
const tokens = new WeakMap();
const UNIT = Symbol('unit');

export class InWeakMap {
  constructor(value) {
    amounts.set(this, value);
  }

  change(value) {
    amounts.set(this, value);
  }
}

export class InWeakSet {
  constructor(isApproved) {
    if (isApproved) approved.add(this);
  }

  isApproved() {
    return approved.has(this);
  }
}

function internal(object) {
  if (!internals.has(object)) internals.set(object, {});
  return internals.get(object);
}

export class ThroughHelper {
  constructor(value) {
    internal(this).value = value;
  }
}

const stores = { values: new WeakMap() };

export class InHeldMap {
  constructor(value) {
    stores.values.set(this, value);
  }
}

export class InStatic {
  static #values = new WeakMap();

  constructor(value) {
    InStatic.#values.set(this, value);
  }
}

export class InPrivate {
  #value;
  #read = () => this.#value;

  constructor(value) {
    this.#value = value;
  }

  change(value) {
    this.#value = value;
  }

  read() {
    return this.#read();
  }
}

export class InSymbol {
  constructor(value) {
    this[UNIT] = value;
  }
}

export class NotEnumerable {
  constructor(value) {
    Object.defineProperty(this, 'value', { value });
  }
}

export class InClosure {
  constructor(value) {
    this.read = () => value;
  }
}

export class Bound {
  constructor(value) {
    this.value = value;
    this.read = this.read.bind(this);
  }

  read() {
    return this.value;
  }
}

export function token(value) {
  const made = {};
  tokens.set(made, value);
  return made;
}

export const InWrapper = (() => {
  const values = new WeakMap();
  return class InWrapper {
    constructor(value) {
      values.set(this, value);
    }
  };
})();

/** A subclass of a built-in with a public field, a private one and one under a symbol. */
export class Cache extends Map {
  #owner;

  constructor(limit, owner?, unit?) {
    super();
    this.limit = limit;
    this.#owner = owner;
    this[UNIT] = unit;
  }

  owner() {
    return this.#owner;
  }
}

export class Tags extends Set {
  constructor(public label) {
    super(['a']);
  }
}

export class Zoned extends Date {
  constructor(public zone) {
    super(0);
  }
}

export class Refusal extends Error {
  #detail;

  constructor(
    public status,
    detail?,
  ) {
    super('refused');
    this.#detail = detail;
  }

  detail() {
    return this.#detail;
  }
}

export class Saved extends Event {
  constructor(record, unit?) {
    super('saved');
    this.record = record;
    this[UNIT] = unit;
  }
}

const seen = new WeakSet();

export const remember = (value) => (seen.add(value), value);

/** Classes that no loader has seen, as those of a package. */
export const unprepared = new Function(`
  const values = new WeakMap();
  const __privateAdd = (object, store, value) => store.set(object, value);
  const slots = (object) => values.get(object) ?? values.set(object, {}).get(object);
  return {
    Private: class Private { #value; constructor(value) { this.#value = value; } change(value) { this.#value = value; } },
    Weak: class Weak { constructor(value) { this.shown = 1; values.set(this, value); } },
    Helped: class Helped { constructor(value) { this.shown = 1; slots(this).value = value; } },
    Lowered: class Lowered { constructor(value) { this.shown = 1; __privateAdd(this, values, value); } },
    Inline: class Inline { shown = 1; #value; read() { return this.#value; } },
    Open: class Open { constructor(value) { this.value = value; } copy(seen) { seen.set(this, 1); } },
  };
`)();
