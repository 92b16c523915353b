// The switch of one gate: it is armed while anything holds it, and can let one real call through.
import type { PreparedModule } from '../../modules/registry.js';
import type { Gate, Site } from '../../protocol.js';

/** Can be destructured to any depth without running a default. Its iterator ends, for the sake of rest elements. */
export const dummy: unknown = new Proxy(() => {}, {
  get: (_, key) => (key === Symbol.iterator ? () => dummies[Symbol.iterator]() : dummy),
});
export const dummies = Array.from({ length: 64 }, () => dummy);

export class Latch {
  static held = 0;
  readonly site: Site;
  /** The next entry is the real call that an answer or a spy has asked for. */
  isOpen = false;
  private holds = 0;

  constructor(
    readonly module: PreparedModule,
    readonly index: number,
    readonly gate: Gate,
  ) {
    this.site = module.manifest.sites[index] as Site;
  }

  hold(): void {
    Latch.held++;
    if (this.holds++ === 0) this.module.arm(this.index, this.gate);
  }

  release(): void {
    Latch.held--;
    if (--this.holds === 0) this.module.arm(this.index, undefined);
  }

  /** Only one entry is let through, which is why recursion is still intercepted. */
  letsThrough(): boolean {
    if (!this.isOpen) return false;
    this.isOpen = false;
    return true;
  }

  through<Result>(run: () => Result): Result {
    this.isOpen = true;
    try {
      return run();
    } finally {
      this.isOpen = false;
    }
  }
}
