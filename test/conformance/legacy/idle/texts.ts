export class Base {
  constructor(readonly db: string) {}
}

export class Users extends Base {}

export const makeRepo = (db: string) => ({ db, find: (id = 1) => new Map([[db, id]]) });

export function render({ title }: { title: string }, size = title.length) {
  const pad = (text: string) => text.padEnd(size);
  return pad(title);
}
