export class EventEmitter {
  private readonly listeners: (() => string)[] = [];

  on(listener: () => string): void {
    this.listeners.push(listener);
  }

  emit(): string[] {
    return this.listeners.map((listener) => listener());
  }
}
