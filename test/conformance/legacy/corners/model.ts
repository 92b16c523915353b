import { work } from './objects.js';

function connect(name: string): any {
  work.push(name);
  return { methods: {}, name };
}

const mixIn = (Base: any) => (work.push('mixin'), class extends Base {});

const schema = connect('schema');
schema.methods.describe = () => 'described';

const Base = mixIn(Object);
export class Model extends Base {
  kind = 'model';
}

let settings: any;
function initialize(): void {
  settings = connect('settings');
}
initialize();
export const settingsName = settings.name;

export const api = { db: connect('db'), ping: () => 'pong' };
export const tokens = new Map().set('a', 1);
