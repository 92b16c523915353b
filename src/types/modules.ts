/**
 * The options of `mockModule`. They are read from the source, so they must be literals.
 * @example
 * mockModule('../config.json', { values: { port: 0 } });
 */
export interface ModuleMockOptions {
  /** Exports that are to have these plain values, rather than be mocks. */
  values?: Readonly<Record<string, unknown>>;
}
