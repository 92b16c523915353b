export const ran: string[] = [];

export function createCart(rate = 0.2) {
  function tax(net: number): number {
    return net * rate;
  }
  const countDown = (left: number): number => (left === 0 ? 0 : 1 + countDown(left - 1));
  async function quote(net: number = (ran.push('default'), 1)): Promise<number> {
    return net * rate;
  }
  function* lines(): Generator<number> {
    yield rate;
  }
  return {
    tax,
    countDown,
    quote,
    lines,
    total: (net: number): number => net + tax(net),
    describe(): string {
      return `at ${rate}`;
    },
    get rate(): number {
      return rate;
    },
  };
}

export function createInvoice() {
  const round = (net: number): number => Math.round(net);
  return (net: number): number => round(net);
}

export function createReceipt() {
  const round = (net: number): number => Math.floor(net);
  return (net: number): number => round(net);
}

export function makeGreeters(names: string[]) {
  const greeters: { greet(): string }[] = [];
  for (const name of names) greeters.push({ greet: () => `hello ${name}` });
  return greeters;
}

export function makeModel(table: string) {
  return class Model {
    static find(): string {
      return table;
    }
    save(): string {
      return this.#write();
    }
    #write(): string {
      return `wrote ${table}`;
    }
  };
}

export class Api {
  constructor(private readonly host: string) {}

  users = {
    login: (): string => `login at ${this.host}`,
    logout(): string {
      return 'logout';
    },
  };
}

export function retry(report = (): string => 'reported') {
  return { report, run: () => report() };
}
