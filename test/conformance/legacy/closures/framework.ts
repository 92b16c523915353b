// Stands for dependencies, which have no gates.
'use no powerseam';

type Handler = () => unknown;

export const catchAsync = (handler: Handler) => () => Promise.resolve(handler());
export const coroutine = (steps: () => Generator<unknown, unknown>) => async () => {
  const running = steps();
  let step = running.next();
  while (!step.done) step = running.next(await step.value);
  return step.value;
};
export const useCallback = <Callback>(callback: Callback): Callback => callback;
export const memo = (type: any): any => ({ $$typeof: Symbol.for('react.memo'), type });
export const forwardRef = (render: any): any => ({ $$typeof: Symbol.for('react.forward_ref'), render });
export const render = (type: any): unknown =>
  typeof type === 'function' ? type({}) : render(type.type ?? type.render);

export function connect(component: unknown): any {
  function Connect() {}
  Connect.prototype = Object.create({ isReactComponent: {} });
  Connect.prototype.render = () => render(component);
  return Object.assign(Connect, { WrappedComponent: component });
}

export function debounce(run: Handler) {
  let timer: ReturnType<typeof setTimeout>;
  return () => {
    clearTimeout(timer);
    timer = setTimeout(run);
  };
}

export function Router() {
  const stack: Handler[] = [];
  const router = {
    use: (handler: Handler) => (stack.push(handler), router),
    handle: (index: number) => stack[index](),
  };
  return router;
}

export const requireRole = (role: string) => () => `no ${role}`;

class Layer {
  constructor(public handle: Handler) {}
}

/** It keeps its handlers in properties, as Express and Koa do. */
export function OpenRouter() {
  const stack: { route: { stack: Layer[] } }[] = [];
  return Object.assign((index: number) => stack[index].route.stack[0].handle(), {
    stack,
    get: (handler: Handler) => stack.push({ route: { stack: [new Layer(handler)] } }),
  });
}

export const registered: Record<string, any> = {};
export const define = (name: string, _needs: string[], factory: () => unknown) => (registered[name] = factory());
export const $ = (ready: Handler) => ready();
export const app = {
  controller(name: string, parts: any[]) {
    parts.at(-1)((registered[name] = {}));
    return app;
  },
};
