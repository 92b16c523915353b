import {
  catchAsync,
  connect,
  coroutine,
  debounce,
  memo,
  forwardRef,
  OpenRouter,
  requireRole,
  Router,
  useCallback,
} from './framework.js';

export const ran: string[] = [];
const guarded = (handler: () => string) => () => handler();

export const list = catchAsync(async () => (ran.push('list'), 'real list'));
export const show = catchAsync(async () => 'real show');
export const edit = guarded(() => 'real edit');
export const remove = guarded(() => 'real remove');
export const search = coroutine(function* () {
  return yield 'real search';
});
export const save = debounce(() => void ran.push('save'));

function audit(): string {
  return 'real audit';
}
export const audited = catchAsync(audit);

export const router = Router()
  .use(list)
  .use(show)
  .use(edit)
  .use(remove)
  .use(audited)
  .use(function home() {
    return 'real home';
  })
  .use(search);

export const guards = { admin: requireRole('admin'), editor: requireRole('editor') };
export const pages = OpenRouter();
pages.get(guards.admin);
pages.get(guards.editor);

export function Button({ label }: { label: string }) {
  const shout = (text: string): string => text.toUpperCase();
  const onClick = useCallback(() => `clicked ${label}`);
  return { text: shout(label), onClick };
}

export const Card = memo(function Card() {
  const title = (): string => 'real title';
  return title();
});

export const ConnectedCard = connect(connect(Card));

export const Field = memo(forwardRef(() => 'real field'));
