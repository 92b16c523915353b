export class Store {
  static table(): string {
    return 'records';
  }

  static get region(): string {
    return 'north';
  }

  static isStore(value: object): boolean {
    return #load in value;
  }

  find(id: number): string {
    return `record ${id}`;
  }

  loadRecords(): string {
    return this.#load();
  }

  #load(): string {
    return 'records';
  }
}

export class UserStore extends Store {
  static isUserStore(value: object): boolean {
    return #load in value;
  }

  override find(id: number): string {
    return `user from ${super.find(id)}`;
  }

  loadUsers(): string {
    return this.#load();
  }

  #load(): string {
    return 'users';
  }
}

export class AdminStore extends UserStore {}

export class OrderStore extends Store {}
