import type { AnyClass, Handle, Instance, Unchecked } from './shared.js';

/**
 * Picks one declaration of a name that a parent and a child class both declare.
 * @example
 * Whitebox.getInternalState(child, '#cache', { declaredIn: Parent });
 */
export interface DeclaredIn {
  declaredIn?: AnyClass;
}

/** The type of `Whitebox`. */
export interface WhiteboxMethods {
  /**
   * Reads a top-level binding of a module, or a field, `#private` and static too.
   * @example
   * const cache = Whitebox.getInternalState<Map<string, number>>(rates, 'cache');
   */
  getInternalState<T = Unchecked>(owner: object, name: string | symbol, options?: DeclaredIn): T;
  /**
   * Writes a binding or field, `const` too, until the scope ends.
   * @example
   * Whitebox.setInternalState(billing, 'MAX_RETRIES', 0);
   */
  setInternalState<T = unknown>(owner: object, name: string | symbol, value: T, options?: DeclaredIn): Handle;
  /**
   * Writes several bindings or fields until the scope ends.
   * @example
   * Whitebox.setInternalState(service, { '#repo': repo, mailer });
   */
  setInternalState(owner: object, values: object, options?: DeclaredIn): Handle;
  /**
   * Calls a private function or method.
   * @example
   * const id = Whitebox.invokeMethod<string>(billing, 'nextInvoiceId', 2024);
   */
  invokeMethod<Result = Unchecked>(owner: object, name: string | symbol, ...args: unknown[]): Result;
  /**
   * Makes an instance with working methods, without running its constructor.
   * @example
   * const service = Whitebox.newInstance(OrderService);
   */
  newInstance<Class extends AnyClass>(type: Class): Instance<Class>;
}
